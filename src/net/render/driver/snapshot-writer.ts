import { settlesWithin } from '../../../base/abort.js';
import { SHOWN_AS, SNAPSHOT_MARK } from '../../../text/formats/html/snapshot-marks.js';
import { tooLarge } from '../../fetch/read-body.js';
import { serializeDocument } from '../in-page/serialize.js';
import { evaluateIsolated, type FrameContext, type Frames } from './frames.js';

const MAX_FRAMES = 50;
const FRAME_WAIT_MS = 2000;

/** Writes out a tab's document, with those of the frames that it shows inside it. */
export class SnapshotWriter {
  textLength = 0;
  lacksFrame = false;
  private framesLeft = MAX_FRAMES;

  constructor(
    private readonly frames: Frames,
    private readonly maxLength: number,
  ) {}

  async write(frame = this.frames.get(this.frames.topId)): Promise<string> {
    if (!frame) throw new Error('Expected a document in the tab');
    const { maxLength } = this;
    const options = { isTop: frame.frameId === this.frames.topId, maxLength, mark: SNAPSHOT_MARK, shownAs: SHOWN_AS };
    const serialized = await evaluateIsolated(frame, serializeDocument, options);
    const own = await serialized.read(({ pieces, textLength }) => ({ pieces, textLength }));
    this.textLength += own.textLength;
    let markup = '';
    for (const [index, piece] of own.pieces.entries()) {
      markup += piece;
      if (markup.length > maxLength) throw tooLarge(maxLength);
      if (index === own.pieces.length - 1) break;
      const inner = this.frames.get(await serialized.frameIdOf(({ frames }, at) => frames[at], index));
      if (inner) markup += await this.writeInner(inner);
    }
    return markup;
  }

  private async writeInner(frame: FrameContext): Promise<string> {
    const inner = this.framesLeft-- > 0 ? this.write(frame).catch(() => undefined) : undefined;
    const markup = inner && (await settlesWithin(inner, FRAME_WAIT_MS)) ? await inner : undefined;
    this.lacksFrame ||= markup === undefined;
    return markup ?? '';
  }
}
