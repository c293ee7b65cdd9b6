// Small SVGs, each with a feature that an upload must draw as Chromium does. Most are the body of an
// <svg> of 100 by 100.
import { PNG } from 'pngjs';

const INK = '<rect x="20" y="30" width="50" height="25" fill="teal"';
const DOT = '<circle cx="85" cy="85" r="8" fill="navy"/>';
const STOPS =
  '<stop stop-color="red"/><stop offset=".5" stop-color="white"/><stop offset="1" stop-color="blue"/>';
const ARCH = '<path id="p" d="M10 70C20 10 80 10 90 70" fill="none" stroke="gold"/>';
const TURN = 'transform="rotate(35 50 50)"';

const picture = new PNG({ width: 64, height: 48 });
picture.data.fill(Buffer.from([200, 40, 90, 255]));
const PICTURE = `data:image/png;base64,${PNG.sync.write(picture).toString('base64')}`;

const swatches = (...colors) =>
  colors
    .map((fill, k) => {
      const corner = `x="${20 * (k % 5)}" y="${20 * Math.floor(k / 5)}"`;
      return `<rect ${corner} width="18" height="18" fill="${fill}"/>`;
    })
    .join('');

/** Nine-square grid: each markup is drawn in a viewport of 100 by 100 of its own. */
const grid = (...cells) =>
  cells
    .map((cell, k) => {
      const corner = `x="${33 * (k % 3)}" y="${33 * Math.floor(k / 3)}"`;
      return `<svg ${corner} width="32" height="32" viewBox="0 0 100 100">${cell}</svg>`;
    })
    .join('');

const styled = (...styles) => grid(...styles.map((style) => `${INK} style="${style}"/>`));
const text = (body) => `<g font-family="DejaVu Sans" font-size="14" fill="navy">${body}</g>`;
const dots = (count) =>
  Array.from({ length: count }, (_, k) => `<circle cx="${8 + 12 * k}" r="5"/>`).join('');

export const FEATURES = {
  'opacity on art that is small on its page': `<svg xmlns="http://www.w3.org/2000/svg"
    viewBox="0 0 900 900"><rect x="600" y="500" width="90" height="90" fill="maroon"/>
    <g opacity=".3"><circle cx="645" cy="545" r="30" fill="white"/></g></svg>`,
  'art that bleeds off a page of odd proportions': `<svg xmlns="http://www.w3.org/2000/svg"
    width="70" height="30"><circle cx="35" cy="15" r="60" fill="teal"/><circle r="20"/></svg>`,
  'a shadow of many faint layers': DOT + `${INK} opacity=".02"/>`.repeat(9),
  'a background colour': `<svg xmlns="http://www.w3.org/2000/svg" viewBox="10 10 90 90" width="120"
    height="90" style="background:gold" stroke="red">${DOT}</svg>`,
  'a transform of the root': `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100"
    width="200" height="200" transform="scale(-1 1)">${DOT}${INK}/></svg>`,

  'variables that inherit, nest and fall back': `<style>:root{--a:teal;--b:var(--a);--w:4px}
    .x{--a:red;fill:var(--b)} .y{--g:200;fill:rgb(0 var(--g) 0);stroke:var(--no,var(--a))}
    .loop{--p:var(--q);--q:var(--p);fill:var(--p,gold)}</style>${grid(
      `${INK} class="x"/>`,
      `${INK} class="y" stroke-width="calc(var(--w) * 3)"/>`,
      `${INK} class="loop"/>`,
      `<g fill="purple">${INK} style="fill:var(--none)"/></g>`,
      `<circle cx="50" cy="50" r="40" fill="var(--z, orange)"/>`,
      `${INK} style="--t:rotate(20deg);transform:var(--t)"/>`,
    )}`,
  'variables through <use>': `<symbol id="s" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1"
    style="fill:var(--c,gray)"/></symbol><use href="#s" width="40" height="40" style="--c:red"/>
    <g id="g"><use href="#s" x="50" width="40" height="40"/></g><use href="#g" y="50" style="--c:blue"/>`,
  'colour spaces': swatches(
    ...['lab(50 40 -30)', 'lch(70% 50 120)', 'oklab(.6 .1 -.1)', 'oklch(70% .35 150deg)'],
    ...['hwb(200 10% 20%)', 'hsl(.3turn 80% 40% / .5)', 'rgb(300 -5 50%)', '#0a08'],
    ...[
      'srgb',
      'srgb-linear',
      'display-p3',
      'a98-rgb',
      'prophoto-rgb',
      'rec2020',
      'xyz',
      'xyz-d50',
    ].map((space) => `color(${space} .5 .35 .2)`),
    ...['light-dark(red, blue)', 'RebeccaPurple', 'currentcolor'],
  ),
  'color-mix': `<g color="green">${swatches(
    ...['srgb', 'srgb-linear', 'lab', 'oklab', 'lch', 'oklch', 'hsl', 'hwb', 'xyz'].flatMap(
      (space) => [
        `color-mix(in ${space}, orange 30%, blue)`,
        `color-mix(in ${space}, white, currentColor)`,
      ],
    ),
    ...['color-mix(in srgb, red 40%, transparent)', 'color-mix(in srgb, red 20%, blue 20%)'],
  )}</g>`,
  selectors: `<style>circle{fill:gray} #a>:first-child,#a>:nth-child(3n){fill:red}
    #a circle:last-of-type{fill:blue} #b :not([cx^="2"],:nth-last-child(2)){fill:gold}
    #c [cx="20"]+circle{fill:teal} #c [cx$="6"]~*{fill:lime!important} #c circle:hover{fill:red}
    :where(#d) circle{fill:red} g.k\\:1>circle:nth-child(even){fill:navy} circle:is(.no,#e *){r:3px}
    /* } */ @media print{circle{fill:red}} @media screen{#e>*{fill:purple}}
    @media (prefers-color-scheme:dark){#e>*{fill:red}} @layer x{#d>*{fill:pink}}</style>
    ${[...'abcde']
      .map(
        (id, k) =>
          `<g id="${id}" class="k:${k % 2}" transform="translate(0 ${10 + 20 * k})">${dots(8)}</g>`,
      )
      .join('')}`,
  'values that are inherited, reset or overridden': `<g fill="red" stroke="blue" opacity=".7">${styled(
    ...['fill:inherit', 'fill:initial', 'fill:unset', 'opacity:inherit', 'FILL:Gold;Stroke:NONE'],
    ...['fill:lime!important;fill:red', 'fill:bad;fill:lime', 'opacity:40%', 'stroke-width:1rem'],
  )}</g>`,
  'geometry in CSS': `<path style="d:path('M10 10H60L30 40Z')"/><rect style="x:50px;y:50%;
    width:calc(50% - 10px);height:2em;rx:8px" fill="red"/>`,

  'transform-origin and transform-box': styled(
    'transform:rotate(30deg);transform-origin:center',
    'transform:rotate(30deg);transform-origin:right top;transform-box:fill-box',
    'transform:scale(.5);transform-box:fill-box',
    'transform:translate(20%,50%);transform-box:fill-box',
    'transform:scaleX(-1) skewY(10deg);transform-origin:50px',
    'rotate:.1turn;scale:1.2 .8;translate:10px -9px;transform-origin:50% 50%',
    'transform:rotateY(60deg) translate3d(5px,9px,0)',
    'stroke:red;stroke-width:20;transform:scale(.6);transform-box:stroke-box',
  ),
  'the box of a turned group': `<g transform="rotate(60)" transform-origin="center"
    style="transform-box:fill-box">${INK} style="transform:rotate(10deg)"/>${DOT}</g>`,
  'gradients and patterns on turned shapes': `<linearGradient id="l">${STOPS}</linearGradient>
    <linearGradient id="d" href="#l" x2="50%" y2="1" gradientTransform="rotate(10)"/>
    <radialGradient id="r" href="#l" fx=".3"/><clipPath id="c" clipPathUnits="objectBoundingBox">
    <circle cx=".5" cy=".5" r=".5"/></clipPath><pattern id="p" width=".25" height=".5"
    patternContentUnits="objectBoundingBox"><rect width=".15" height=".3"/></pattern>
    <path id="u" d="M20 30H90V50H20Z"/>${grid(
      ...['l', 'd', 'r', 'p'].map((id) => `${INK} ${TURN} style="fill:url(#${id})"/>`),
      `<g ${TURN} stroke="url(#l)" stroke-width="9">${INK}/></g>`,
      `<use href="#u" fill="url(#l)" transform="skewX(-20)"/>`,
      `${INK} ${TURN} clip-path="url(#c)"/>`,
    )}`,
  'clip shapes': grid(
    ...[
      ...[
        'circle(40%)',
        'circle(at 30% 40%)',
        'ellipse(40% 20px at top)',
        'inset(10% 20px round 12px)',
      ],
      ...['polygon(evenodd, 0 0, 100% 20%, 30px 100%)', "path('M0 0H60V70Z') fill-box"],
      ...['xywh(5px 9px 50% 40%) view-box', 'rect(5px 60px 50% 10px)', 'fill-box'],
    ].map(
      (shape) => `<g style="clip-path:${shape}"><rect x="15" y="20" width="70" height="60"
      fill="teal" stroke="red" stroke-width="16"/></g>`,
    ),
  ),
  pathLength: `<g fill="none" stroke="teal" stroke-width="6" stroke-dasharray="3 1"><circle cx="50"
    cy="50" r="44" pathLength="20"/><path d="M30 30H70V70Z" pathLength="12" stroke-dashoffset="1"/></g>`,
  'sizes of symbols and nested SVGs': `<symbol id="a"><circle r="60" fill="red"/></symbol>
    <symbol id="b" viewBox="0 0 2 2" width="20" height="20" x="5"><rect width="2" height="2"/></symbol>
    <symbol id="c" overflow="visible"><circle r="9" fill="teal"/></symbol>
    <defs><svg id="d" viewBox="0 0 2 2" width="9" height="9"><circle cx="1" cy="1" r="1"/></svg></defs>
    <use href="#a" width="40" height="30"/><use href="#b" x="60"/><use href="#c" x="20" y="70"/>
    <use href="#d" x="50" y="50" width="40" height="40"/>`,
  conditions: `<switch><circle systemLanguage="fr" r="50"/><circle requiredExtensions="x" r="50"/>
    ${INK} systemLanguage="de, en-GB" requiredFeatures="x"/>${DOT}</switch>`,
  markers: `<marker id="m" orient="auto-start-reverse" overflow="visible"><path d="M-1-2L3 0L-1 2Z"
    fill="context-stroke"/></marker><path d="M20 30Q50 0 80 40L30 80" fill="none" stroke="teal"
    stroke-width="3" style="marker:url(#m)"/>`,
  'markers where a subpath ends': `<marker id="m" orient="auto-start-reverse" overflow="visible"><path
    d="M-1-2L5 0L-1 2Z" fill="context-stroke"/></marker><g fill="gold" stroke="teal" stroke-width="3">${grid(
      ...[
        ['marker-start', 'M20 30L80 40L30 80Z'],
        ['marker-end', 'M20 30L80 40C80 90 40 90 20 30Z'],
        ['marker-end', 'M20 50A30 30 0 1 1 50 80z'],
        ['marker-mid', 'M20 30L80 40M30 80L70 90V60'],
        ['opacity:.5;marker', 'M20 30L80 40L30 60Zm30 40l30 15H20Z'],
        ['paint-order:markers;marker', 'M20 30Q80 20 70 80Z'],
      ].map(([style, d]) => `<path d="${d}" style="${style}:url(#m)"/>`),
      '<polygon points="20 30 80 40 30 80" style="marker:url(#m)"/>',
    )}</g>`,
  'paint order, joins and context paint': `<defs><circle id="c" cx="50" cy="80" r="12"
    fill="context-stroke"/></defs>${INK} stroke="red" stroke-width="12" paint-order="stroke"
    stroke-linejoin="bevel"/><use href="#c" stroke="gold"/>`,
  'references to nothing': styled(
    ...[
      'fill:url(#no) red',
      'fill:url(#no)',
      'clip-path:url(#no)',
      'mask:url(#no)',
      'filter:url(#no)',
    ],
  ),
  'odd gradients': `<linearGradient id="a"/><linearGradient id="b"><stop stop-color="red"/></linearGradient>
    <linearGradient id="c" x2="0">${STOPS}</linearGradient><radialGradient id="d" r="0">${STOPS}</radialGradient>
    <radialGradient id="e" fx="1.2">${STOPS}</radialGradient><radialGradient id="f" fr=".2">${STOPS}</radialGradient>
    <radialGradient id="g" r=".2" spreadMethod="reflect">${STOPS}</radialGradient>
    <linearGradient id="h" href="#no">${STOPS}</linearGradient>
    ${styled(...[...'abcdefgh'].map((id) => `fill:url(#${id})`))}`,
  'odd clips': `<clipPath id="a"><g><circle r="70"/></g><circle cx="70" cy="50" r="20"/></clipPath>
    <clipPath id="b"/><clipPath id="c"><circle r="50"/><circle cx="70" cy="60" r="20"/></clipPath>
    <clipPath id="d" clip-path="url(#c)"><rect y="40" width="99" height="9"/></clipPath>
    <clipPath id="e"><path d="M0 0H70V70H0ZM10 10H45V45H10Z"/><path d="M30 50V99H99V50Z"/></clipPath>
    <clipPath id="f"><circle r="70" clip-path="url(#c)"/></clipPath>
    <clipPath id="g"><circle r="70" visibility="hidden"/><circle r="50"/></clipPath>
    <clipPath id="h"><path d="M0 0H70V70H0ZM10 10H45V45H10Z" clip-rule="evenodd"/><circle r="9"/></clipPath>
    ${styled(...[...'abcdefgh'].map((id) => `clip-path:url(#${id})`))}`,
  'masks and blend modes': `<mask id="a" style="mask-type:alpha"><circle r="60" fill="navy"/></mask>
    <mask id="b"><circle r="70" fill="gray"/></mask><mask id="c" maskContentUnits="objectBoundingBox">
    <circle cx=".5" cy=".5" r=".5" fill="white"/></mask>${grid(
      `${INK} mask="url(#a)"/>`,
      `${INK} mask="url(#b)"/>`,
      `${INK} mask="url(#c)" ${TURN}/>`,
      `<circle r="60" fill="gold"/>${INK} style="mix-blend-mode:multiply"/>`,
    )}`,
  filters: `<style>.s{flood-color:oklch(.6 .2 20)}</style><filter id="a" height="2"><feDropShadow dx="3"
    dy="9" class="s"/></filter><filter id="b" y="-1" height="3"><feGaussianBlur stdDeviation="2"/></filter>
    ${styled(
      ...['filter:url(#a)', 'filter:url(#b)', 'filter:drop-shadow(5px 9px 0 lab(50 60 0))'],
      ...[
        'filter:grayscale(1)',
        'filter:hue-rotate(90deg) opacity(.5)',
        'filter:sepia(80%) blur(3px)',
      ],
      ...['filter:invert(.8) saturate(2)', 'filter:brightness(1.5) contrast(.6)'],
    )}`,

  'filters and masks on turned shapes': `<filter id="a" y="-1" height="3" x="-1" width="3">
    <feDropShadow dx="9" stdDeviation="4"/></filter><filter id="b"><feFlood flood-color="gold"/></filter>
    <mask id="c" x=".2" width=".5"><circle r="200" fill="white"/></mask>${grid(
      ...['filter="url(#a)" opacity=".6"', 'filter="url(#b)"', 'mask="url(#c)"'].map(
        (effect) => `${INK} ${TURN} ${effect}/>`,
      ),
    )}`,
  'malformed lists': `<polygon points="0,0 30,0 30,30 7"/><polyline points="50,50,60,90,90,60,"/>
    <path d="M60 9H90V40L x"/><svg viewBox="0 0 x">${INK}/></svg>`,
  'malformed viewports': grid(
    ...['0 0 -5 50', '0 0 0 50', '0,,0 200 200', '0 0 200px 200px', '0,0,200,200'].map(
      (box) => `<svg viewBox="${box}">${INK}/></svg>`,
    ),
    ...['', 'xminymin', 'defer xMinYMin', 'xMaxYMax slice'].map(
      (how) => `<svg height="50" viewBox="0 0 100 100" preserveAspectRatio="${how}">${INK}/></svg>`,
    ),
  ),
  'malformed filters': grid(
    ...[
      '<feGaussianBlur stdDeviation="2px"/>',
      '<feMorphology radius="-1"/>',
      '<feOffset dx="5px" dy="5"/>',
      '<feOffset in="BackgroundImage" dx="3"/>',
      '<feColorMatrix values="1 0 0"/>',
      '<feColorMatrix type="unknown"/>',
      '<feColorMatrix type="hueRotate" values="90deg"/>',
      '<feColorMatrix values=" 0 1 0 0 0,0 0 0 0 .5 0 0 1 0 0  0 0 0 1-0 "/>',
      '<feComponentTransfer><feFuncG type="linear" slope="x" intercept=".3"/></feComponentTransfer>',
    ].map((step, k) => `<filter id="f${k}">${step}</filter>${INK} filter="url(#f${k})"/>`),
  ),
  'mitres of stretched strokes': `<g fill="gold" stroke="navy" stroke-width="9">
    <path transform="scale(1 .25)" d="M20 20V150L50 20Z"/><path transform="scale(.25 1)"
    d="M250 50V75L380 50Z"/><path transform="scale(1 .2)" d="M15 330L35 400L55 330"/></g>`,
  'a straight curve with a tiny sideways handle': `<path d="M10 10C10 10 39.99 90 40 90C40 90 90 20
    90 20" fill="none" stroke="teal" stroke-width="6" stroke-linejoin="round"/>`,
  'a moved <use> that turns in its own box': `<defs>${INK} id="r"/></defs>${DOT}<use href="#r"
    x="20" y="20" style="transform:rotate(40deg);transform-box:fill-box;transform-origin:center"/>`,
  'a gradient between newer colours': `<linearGradient id="g"><stop stop-color="oklch(.7 .2 30)"/>
    <stop offset="1" style="stop-color:blue;stop-color:color(display-p3 .1 .2 .9)"/></linearGradient>
    ${INK} style="fill:url(#g)"/>`,
  'embedded pictures with one side given': `<image width="30" href="${PICTURE}"/>
    <image x="50" y="50" height="20" href="${PICTURE}"/>`,

  'small capitals': text('<text x="5" y="50" font-size="30" font-variant="small-caps">Caps</text>'),
  'plain text': text(`<text x="5" y="20">One <tspan font-weight="bold" fill="red">two</tspan></text>
    <text y="40" x="50" text-anchor="middle">a <tspan font-size="9">small</tspan>
    one</text><text x="5" y="60" xml:space="preserve">a   b<tspan dy="6" dx="4">c</tspan><tspan x="70">d</tspan
    ><tspan y="55">e</tspan></text><text x="5" y="90" stroke="gold" stroke-width="3" paint-order="stroke"
    style="font:italic bold 20px/2 'DejaVu Serif';text-transform:uppercase">big</text>`),
  'text of the default size': '<text x="9" y="50" font-family="DejaVu Sans">Plain</text>',
  'a small word alone': text('<text x="9" y="50" font-size="5">Hi</text>'),
  'lists of positions': text(`<text x="5 25 45" y="20 25">ABCD</text>
    <text x="5" y="50" dx="0 4 8" dy="0,-5,5">ab<tspan x="50 70" fill="red">cde</tspan></text>
    <text x="10" y="85" rotate="0 30 -20">Turned</text>`),
  'text on a path':
    text(`${ARCH}<text><textPath href="#p" startOffset="50%" text-anchor="middle">Over
    <tspan fill="red" dy="-3">it</tspan></textPath></text><path id="c" d="M30 95L70 70" fill="none"/>
    <text><textPath href="#c" startOffset="10">Off the end, off</textPath></text>`),
  'text on a path of its own': text(
    `<text><textPath path="M10 70L90 30">Its own</textPath></text>`,
  ),
  textLength: text(`<text x="5" y="25" textLength="90">wide</text>
    <text x="95" y="55" textLength="80" lengthAdjust="spacingAndGlyphs" text-anchor="end">fat</text>
    <text x="5" y="85">a<tspan textLength="50">bcd</tspan></text>`),
  'spacing and baselines':
    text(`<text x="50" y="15" letter-spacing="5" text-anchor="middle">fifty</text>
    <text x="5" y="33" word-spacing="20">a b c</text><text x="5" y="50" letter-spacing="3">start</text>
    ${['middle', 'central', 'hanging', 'text-before-edge', 'text-after-edge']
      .map((name, k) => `<text x="${5 + 18 * k}" y="66" dominant-baseline="${name}">H</text>`)
      .join('')}
    <text x="5" y="94">H<tspan baseline-shift="sub" font-size="9">2</tspan>O<tspan baseline-shift="6">x</tspan></text>`),
  'accents and Hebrew': text(`<text x="5" y="30">Noe\u0308l Ve\u0301</text>
    <text x="5" y="60">q\u030ao</text><text x="90" y="90" direction="rtl">שלום abc</text>`),
  'right-to-left words in several spans':
    text(`<text x="5" y="25">שלום <tspan fill="red">לך</tspan> ab</text>
    <text x="95" y="55" direction="rtl">שלום <tspan fill="red">לך</tspan> אח</text>
    <text x="95" y="85" direction="rtl">לך <tspan fill="red">ab</tspan> cd</text>`),
  'text as a gradient and as a clip': text(`<linearGradient id="g">${STOPS}</linearGradient>
    <text x="5" y="35" font-size="30" fill="url(#g)">Ab<tspan>cd</tspan></text><clipPath id="c"><text
    x="5 50" y="90" font-size="50">AB</text></clipPath><circle cy="99" r="70" clip-path="url(#c)"/>`),
  'Korean and emoji':
    text(`<text x="5" y="35" font-size="30" font-family="WenQuanYi Micro Hei">꽃花</text>
    <text x="5" y="85" font-size="34">a🌻</text>`),
};

// Pairs of a feature and of what it stands for, where Chromium's own picture will not do.
const page = (body) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="200" viewBox="0 0 20 20">${body}</svg>`;
const framed = (stroke) =>
  page(`<rect transform="scale(2)" x="2" y="2" width="6" height="5" stroke="red" ${stroke}/>`);
const word = (family) => `<text x="5" y="50" font-size="30" font-family="${family}">Sale</text>`;

export const EQUIVALENTS = {
  // Chromium goes by the size at which it paints, and Gasket by the page's own.
  'a non-scaling stroke at the size of its page': [
    framed('stroke-width="8" stroke-dasharray="20 10" vector-effect="non-scaling-stroke"'),
    framed('stroke-width=".4" stroke-dasharray="1 .5"'),
  ],
  // Where the URW fonts are installed, fontconfig answers these two with dingbats.
  'letters in a font that is missing': [
    word('Impact, fantasy, DejaVu Serif'),
    word('DejaVu Serif'),
  ],
};
