import { isSideFile } from '../base/side-files.js';
import { byId, counted, input } from './dom.js';

/** One that ends sooner is sent again. */
const MIN_LIFE_MS = 60_000;

export interface NamedFile {
  name: string;
  content: Blob;
}

const sent = new WeakMap<Blob, { uri: string; expiresAt: string }>();

function post({ name, content }: NamedFile, credential: string, onProgress: (bytes: number) => void): Promise<string> {
  const known = sent.get(content);
  if (known && Date.parse(known.expiresAt) > Date.now() + MIN_LIFE_MS) return Promise.resolve(known.uri);
  // Unlike fetch, this tells how far a body has got.
  const request = Object.assign(new XMLHttpRequest(), { responseType: 'json' });
  request.open('POST', `uploads?${new URLSearchParams({ name })}`);
  if (credential) request.setRequestHeader('authorization', `Bearer ${credential}`);
  request.upload.onprogress = ({ loaded }) => onProgress(loaded);
  request.send(content);
  return new Promise((resolve, reject) => {
    request.onloadend = () => {
      const { uri, errors } = request.response ?? {};
      if (!uri) return reject(new Error(`${name} was not sent. ${errors?.[0]?.message ?? 'Check your connection.'}`));
      sent.set(content, request.response);
      resolve(uri);
    };
  });
}

/** Gives their addresses. */
export async function upload(files: NamedFile[], credential: string): Promise<string[]> {
  const bar = byId<HTMLProgressElement>('sending');
  Object.assign(bar, { hidden: false, value: 0, max: files.reduce((sum, { content }) => sum + content.size, 0) || 1 });
  const uris: string[] = [];
  try {
    for (const file of files) {
      const before = bar.value;
      uris.push(await post(file, credential, (bytes) => (bar.value = before + bytes)));
      bar.value = before + file.content.size;
    }
    return uris;
  } finally {
    bar.hidden = true;
  }
}

export const namedFiles = (list: FileList | null): NamedFile[] =>
  [...(list ?? [])].map((content) => ({ name: content.webkitRelativePath || content.name, content }));

async function filesOf(entry: FileSystemEntry): Promise<NamedFile[]> {
  if (isSideFile(entry.name)) return [];
  if (entry.isFile) {
    const content = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ name: entry.fullPath.slice(1), content }];
  }
  const [reader, files] = [(entry as FileSystemDirectoryEntry).createReader(), [] as NamedFile[]];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return files;
    files.push(...(await Promise.all(entries.map(filesOf))).flat());
  }
}

/** The text that was pasted, or the files that were picked or dropped: whichever came last. */
export class OwnFiles {
  private files: NamedFile[] = [];

  constructor(private readonly onPicked: () => void) {
    for (const id of ['files', 'folder']) input(id).onchange = () => this.pick(namedFiles(input(id).files));
    input('text').oninput = () => {
      const { value } = input('text');
      this.files = value.trim() ? [{ name: 'Your text.txt', content: new Blob(['\ufeff', value]) }] : [];
      byId('picked').textContent = '';
    };
    addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
    addEventListener('drop', async (event) => {
      const { dataTransfer: dropped } = event;
      if (!dropped?.types.includes('Files') || event.target === byId('memory')) return;
      event.preventDefault();
      const entries = [...dropped.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
      this.pick(entries.length > 0 ? (await Promise.all(entries.map(filesOf))).flat() : namedFiles(dropped.files));
    });
  }

  get all(): NamedFile[] {
    return this.files;
  }

  get title(): string {
    const [first, ...rest] = this.files.map(({ name }) => name);
    const folder = first?.slice(0, first.indexOf('/') + 1);
    return folder && rest.every((name) => name.startsWith(folder))
      ? folder.slice(0, -1)
      : counted(this.files.length, 'file');
  }

  private pick(files: NamedFile[]): void {
    this.files = files
      .filter(({ name }) => !name.split('/').some(isSideFile))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    for (const id of ['text', 'files', 'folder']) input(id).value = '';
    byId('picked').textContent =
      this.files.length === 1 ? (this.files[0]?.name ?? '') : counted(this.files.length, 'file');
    this.onPicked();
  }
}
