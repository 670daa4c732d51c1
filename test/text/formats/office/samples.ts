import * as f from './files.js';

const { run, wordParagraph: p, odfParagraph: op, NS } = f;
const field = (type: string) => `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
const box = `<w:txbxContent>${p('boxed')}</w:txbxContent>`;
const style = (family: string, name: string, inner: string) =>
  `<style:style style:family="${family}" style:name="${name}">${inner}</style:style>`;
const cell = (text: string, repeat = 1) =>
  `<table:table-cell table:number-columns-repeated="${repeat}">${text && op(text)}</table:table-cell>`;

/** Files with much in them that must not count, all of it the word "no". */
export const SAMPLES: Record<string, { entries: f.Entries; text: string; main: string }> = {
  DOCX: {
    entries: f.docxEntries(
      `<w:p><w:pPr><w:pStyle w:val="H"/><w:tabs><w:tab/></w:tabs><w:rPr><w:vanish/></w:rPr></w:pPr>${run('Otters')}</w:p>
      <w:p>${run('ri')}<w:r><mc:AlternateContent><mc:Choice Requires="wps">${box}</mc:Choice><mc:Fallback>${box}</mc:Fallback>
        </mc:AlternateContent><w:softHyphen/><w:t>ver</w:t><w:tab/><w:t>e</w:t><w:noBreakHyphen/><w:t>mail</w:t><w:br/></w:r>
        <w:del>${run('no')}<w:r><w:footnoteReference w:id="2"/></w:r></w:del><w:ins>${run('new ')}</w:ins>
        <w:moveFrom>${run('no')}</w:moveFrom><w:moveTo>${run('moved ')}</w:moveTo>
        ${run('no', '<w:vanish/>')}${run('no', '<w:rStyle w:val="Child"/>')}
        ${run('shown ', '<w:rPrChange><w:rPr><w:vanish/></w:rPr></w:rPrChange>')}
        ${field('begin')}<w:r><w:instrText>no</w:instrText></w:r>${field('begin')}${field('separate')}${run('no')}${field('end')}
        ${field('separate')}${run('result ')}${field('end')}
        <w:r><w:ruby><w:rt>${run('no')}</w:rt><w:rubyBase>${run('川')}</w:rubyBase></w:ruby>
        <w:footnoteReference w:id="1"/><w:endnoteReference w:id="1"/></w:r></w:p>
      <w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>${run('joi')}</w:p>${p('ned')}
      <w:tbl><w:tr><w:tc>${p('a<b')}</w:tc></w:tr><w:tr><w:trPr><w:del/></w:trPr><w:tc>${p('no')}</w:tc></w:tr></w:tbl>
      <w:p><w:pPr><w:sectPr><w:headerReference w:type="default" r:id="header1.xml"/>
        <w:headerReference w:type="first" r:id="header2.xml"/><w:headerReference w:type="even" r:id="header2.xml"/></w:sectPr></w:pPr></w:p>
      <w:sectPr><w:headerReference w:type="default" r:id="header3.xml"/></w:sectPr>`,
      {
        'styles.xml': `<w:styles ${NS}><w:style w:styleId="H"><w:name w:val="heading 2"/></w:style>
          <w:style w:styleId="Base"><w:rPr><w:vanish/></w:rPr></w:style><w:style w:styleId="Child"><w:basedOn w:val="Base"/></w:style></w:styles>`,
        'footnotes.xml': `<w:footnotes ${NS}><w:footnote w:id="1">${p('foot')}</w:footnote><w:footnote w:id="2">${p('no')}</w:footnote></w:footnotes>`,
        'endnotes.xml': `<w:endnotes ${NS}><w:endnote w:id="1">${p('end')}</w:endnote></w:endnotes>`,
        'comments.xml': `<w:comments ${NS}>${p('no')}</w:comments>`,
        'header1.xml': `<w:hdr ${NS}>${p('head')}</w:hdr>`,
        'header2.xml': `<w:hdr ${NS}>${p('no')}</w:hdr>`,
        'header3.xml': `<w:hdr ${NS}>${p('head')}</w:hdr>`,
      },
    ),
    main: 'Otters river e-mail new moved shown result 川 boxed joined a<b foot end',
    text: 'Otters river e-mail new moved shown result 川 boxed joined a<b foot end head',
  },
  PPTX: {
    entries: {
      ...f.pptxEntries([
        f.slide(
          `${f.shape('First', 'title')}${f.shape('foot', 'ftr')}<dgm:relIds r:dm="data.xml"/><c:chart r:id="chart.xml"/>`,
        ),
        f.slide(f.shape('no'), 'show="0"'),
        f.slide(
          f.shape('last') + f.shape('foot', 'ftr') + f.shape('no').replace('<p:nvPr>', '<p:cNvPr hidden="1"/>$&'),
        ),
      ]),
      'ppt/_rels/slide3.xml.rels': f.linksOf([
        ['notesSlide', '/ppt/notes.xml'],
        ['diagramData', 'data.xml'],
        ['chart', 'chart.xml'],
      ]),
      'ppt/notes.xml': `<p:notes ${NS}>${f.shape('spoken')}${f.shape('no', 'sldNum')}</p:notes>`,
      'ppt/data.xml': `<dgm:dataModel ${NS}><a:p><a:r><a:t>smart</a:t></a:r></a:p></dgm:dataModel>`,
      'ppt/chart.xml': `<c:chartSpace ${NS}><c:v>label</c:v><c:v>label</c:v><c:numRef><c:v>no</c:v></c:numRef></c:chartSpace>`,
    },
    main: 'First smart label last',
    text: 'foot First smart label spoken last',
  },
  XLSX: {
    entries: f.xlsxEntries(
      `<cols><col min="2" max="2" hidden="1"/></cols><sheetData>
      <row><c r="A1" t="s"><v>0</v></c><c t="str"><v>no</v></c><c><f>no()</f><v>0.30000000000000004</v></c><c s="1"><v>45000</v></c></row>
      <row hidden="1"><c t="str"><v>no</v></c></row><row><c t="b"><v>1</v></c><c r="C3" t="str"><v>a_x000A_b</v></c></row></sheetData>
      <headerFooter><oddHeader>&amp;C&amp;"Arial,Bold"&amp;12head</oddHeader><oddFooter>Page &amp;P</oddFooter><evenHeader>no</evenHeader></headerFooter>`,
      {
        'sharedStrings.xml': `<sst ${NS}><si><r><t>ri</t></r><r><t>ch</t></r><rPh><t>no</t></rPh></si><si><t>no</t></si></sst>`,
        'styles.xml': `<styleSheet ${NS}><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
      },
    ),
    main: 'rich 0.3 2023-03-15 TRUE a b',
    text: 'head rich 0.3 2023-03-15 TRUE a b',
  },
  ODT: {
    entries: f.odfEntries(
      'text',
      `<text:tracked-changes>${op('no')}</text:tracked-changes><text:h text:outline-level="2">Otters</text:h>
      <text:p>ri<office:annotation>${op('no')}</office:annotation>${f.frame('boxed')}ver<text:s text:c="2000000000"/>bank<text:note>
      <text:note-citation>no</text:note-citation><text:note-body>${op('foot')}</text:note-body></text:note><text:tab/><text:span
      text:style-name="Hid">no</text:span><text:ruby><text:ruby-base>川</text:ruby-base><text:ruby-text>no</text:ruby-text></text:ruby></text:p>
      <text:section text:display="none">${op('no')}</text:section>`,
      `${style('text', 'Hid', '<style:text-properties text:display="none"/>')}
      <style:master-page style:name="Standard"><style:header>${op('head')}</style:header>
      <style:header-left style:display="false">${op('no')}</style:header-left></style:master-page>
      <style:master-page style:name="Unused"><style:footer>${op('no')}</style:footer></style:master-page>`,
    ),
    main: 'Otters river bank 川 boxed foot',
    text: 'Otters river bank 川 boxed foot head',
  },
  ODP: {
    entries: f.odfEntries(
      'presentation',
      `<draw:page>${f.frame('First', 'presentation:class="title"')}${f.frame('no', 'presentation:placeholder="true"')}
      <presentation:notes>${f.frame('spoken')}</presentation:notes></draw:page><draw:page draw:style-name="Hid">${f.frame('no')}</draw:page>`,
      style('drawing-page', 'Hid', '<style:drawing-page-properties presentation:visibility="hidden"/>'),
    ),
    main: 'First',
    text: 'First spoken',
  },
  ODS: {
    entries: f.odfEntries(
      'spreadsheet',
      `<table:table><table:table-column/><table:table-column table:visibility="collapse"/>
      <table:table-row table:number-rows-repeated="2">${cell('a', 3)}${cell('b')}${cell('', 16000)}</table:table-row>
      <table:table-row table:visibility="filter">${cell('no')}</table:table-row>
      <table:table-row table:number-rows-repeated="1048000">${cell('', 16384)}</table:table-row></table:table>
      <table:table table:style-name="Hid"><table:table-row>${cell('no')}</table:table-row></table:table>`,
      style('table', 'Hid', '<style:table-properties table:display="false"/>'),
    ),
    main: 'a a b a a b',
    text: 'a a b a a b',
  },
  EPUB: {
    entries: {
      ...f.epubEntries([
        '<script src="x"/><p>caf&eacute; <i>o</i>ne<br><ruby>川<rt>no</rt></ruby></p><style>no</style><div hidden="">no',
        '<link rel="stylesheet" href="../a.css"/><p class="b a">no</p><p class="b c">two <![CDATA[<b>]]></p>',
      ]),
      'OPS/a.css':
        '@charset "utf-8"; .a, .b { display: none } p.b { display: block } @media print { .c { display: none } }',
      'META-INF/encryption.xml': '<encryption><CipherReference URI="OPS/font.otf"/></encryption>',
    },
    main: 'café one 川 two <b>',
    text: 'café one 川 two <b>',
  },
};
