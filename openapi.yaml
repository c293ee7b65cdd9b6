openapi: 3.1.0
info:
  title: Gasket
  version: 1.1.0
  summary: Seamless fractal patterns from a JSON spec.
  description: |
    Gasket fills a region with ever smaller, randomly placed copies of a motif, by Doug Dunham and
    John Shier's area rule, with any of the 17 wallpaper symmetries.

    Send a spec to `/v1/render.png` to get a picture in one request. Or send it to `/v1/jobs`, and
    then fetch the job's pictures in any size, format and colourway.

    Every error is an RFC 9457 problem with a stable `code` and a `detail` that says what to change.
    Every `GET` route also answers `HEAD`. Every reply has an `X-Request-Id`, which is in the log.
    The exception is a request that cannot be parsed as HTTP, which is refused in HTML with no id.

    Text replies are compressed for a client that accepts `gzip`, unless it asks for a `Range`.
servers:
  - url: /
security:
  - key: []
  - {}
tags:
  - name: Render
    description: A spec in, a picture out, in one request.
  - name: Jobs
    description: A job places the motifs once. It is kept until it is deleted.
  - name: Pictures
    description: The pictures and the geometry of a job that has succeeded.
  - name: Uploads
    description: Your own art, as a motif, decoration, region, density map or colour source.
  - name: Service
    description: What the server offers, and how it is doing.

paths:
  /v1/render.{format}:
    parameters:
      - $ref: '#/components/parameters/format'
      - $ref: '#/components/parameters/width'
      - $ref: '#/components/parameters/height'
      - $ref: '#/components/parameters/dpi'
      - $ref: '#/components/parameters/tiles'
      - $ref: '#/components/parameters/tile_width'
      - $ref: '#/components/parameters/seamless'
      - $ref: '#/components/parameters/color'
      - $ref: '#/components/parameters/palette'
      - $ref: '#/components/parameters/recolor'
      - $ref: '#/components/parameters/background'
      - $ref: '#/components/parameters/indexed'
      - $ref: '#/components/parameters/inks'
      - $ref: '#/components/parameters/separation'
      - $ref: '#/components/parameters/flatten'
      - $ref: '#/components/parameters/cut'
      - $ref: '#/components/parameters/quality'
      - $ref: '#/components/parameters/bleed'
      - $ref: '#/components/parameters/panel_width'
      - $ref: '#/components/parameters/overlap'
      - $ref: '#/components/parameters/panel'
      - $ref: '#/components/parameters/profile'
      - $ref: '#/components/parameters/printer'
    post:
      tags: [Render]
      operationId: render
      summary: Render a spec
      description: |
        Queues a job, waits for it and replies with its picture. `Content-Location` names that
        picture, so other sizes and formats need no new search. If the job fails, the reply is its
        `error`.
      parameters:
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody: { $ref: '#/components/requestBodies/Spec' }
      responses:
        '200': { $ref: '#/components/responses/Rendered' }
        '422': { $ref: '#/components/responses/Invalid' }
        '429': { $ref: '#/components/responses/Busy' }
        '4XX': { $ref: '#/components/responses/Problem' }
        '5XX': { $ref: '#/components/responses/Problem' }
    get:
      tags: [Render]
      operationId: renderQuery
      summary: Render a spec given in the query
      description: |
        The same for `<img>` and CSS: `/v1/render.png?motif=heart&symmetry=p4&seed=3`. Every
        parameter that is not a picture option is a field of the spec. Write an object or a list
        as JSON. The seed defaults to 0, and an equal spec reuses its job.
      parameters:
        - name: spec
          in: query
          description: The spec's fields, each as a parameter of its own.
          style: form
          explode: true
          schema: { $ref: '#/components/schemas/Spec' }
          example: { motif: heart, symmetry: p4, seed: 3 }
      responses:
        '200': { $ref: '#/components/responses/Rendered' }
        '206': { $ref: '#/components/responses/Part' }
        '304': { $ref: '#/components/responses/NotModified' }
        '422': { $ref: '#/components/responses/Invalid' }
        '429': { $ref: '#/components/responses/Busy' }
        '4XX': { $ref: '#/components/responses/Problem' }
        '5XX': { $ref: '#/components/responses/Problem' }

  /v1/jobs:
    post:
      tags: [Jobs]
      operationId: createJob
      summary: Start a job
      description: |
        The job is stored before it is acknowledged. With `Prefer: wait=SECONDS` the reply comes as
        soon as the job has ended, or when the time is up.
      parameters:
        - $ref: '#/components/parameters/prefer'
        - $ref: '#/components/parameters/idempotencyKey'
      requestBody: { $ref: '#/components/requestBodies/Spec' }
      responses:
        '201':
          description: The job has ended. Its `status` says how.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Job' }
        '202':
          description: The job is accepted.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Job' }
        '422': { $ref: '#/components/responses/Invalid' }
        '429': { $ref: '#/components/responses/Busy' }
        '4XX': { $ref: '#/components/responses/Problem' }
        '5XX': { $ref: '#/components/responses/Problem' }
    get:
      tags: [Jobs]
      operationId: listJobs
      summary: List jobs
      description: Newest first. A key sees only its own.
      parameters:
        - name: status
          in: query
          description: Only the jobs with this status.
          schema: { $ref: '#/components/schemas/Status' }
        - name: limit
          in: query
          description: The most jobs on a page.
          schema: { type: integer, minimum: 1, maximum: 1000, default: 50 }
        - name: cursor
          in: query
          description: The `next` of the page before.
          schema: { type: string }
      responses:
        '200':
          description: One page of jobs.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/JobList' }
        '4XX': { $ref: '#/components/responses/Problem' }
        '5XX': { $ref: '#/components/responses/Problem' }

  /v1/jobs/{id}:
    parameters:
      - $ref: '#/components/parameters/id'
    get:
      tags: [Jobs]
      operationId: getJob
      summary: Get a job
      description: 'With `Prefer: wait=SECONDS`, waits that long for the job to end.'
      parameters:
        - $ref: '#/components/parameters/prefer'
      responses:
        '200': { $ref: '#/components/responses/Job' }
        '4XX': { $ref: '#/components/responses/Problem' }
        '5XX': { $ref: '#/components/responses/Problem' }
    delete:
      tags: [Jobs]
      operationId: deleteJob
      summary: Delete a job
      description: Stops the job if it has not ended, and forgets it and its pictures.
      responses:
        '204': { description: The job is gone. }
        '4XX': { $ref: '#/components/responses/Problem' }
        '5XX': { $ref: '#/components/responses/Problem' }

  /v1/jobs/{id}/cancel:
    parameters:
      - $ref: '#/components/parameters/id'
    post:
      tags: [Jobs]
      operationId: cancelJob
      summary: Cancel a job
      description: Stops the job. One that has already ended stays as it is.
      responses:
        '200': { $ref: '#/components/responses/Job' }
        '4XX': { $ref: '#/components/responses/Problem' }
        '5XX': { $ref: '#/components/responses/Problem' }

  /v1/jobs/{id}/events:
    parameters:
      - $ref: '#/components/parameters/id'
    get:
      tags: [Jobs]
      operationId: watchJob
      summary: Follow a job's progress
      description: |
        Server-sent events. Each is an unnamed `message` whose data is the whole job as JSON: one at
        once, one for each change, and a last one when the job has ended. Then the stream closes.
        An `EventSource` that reconnects after the last event gets 204, which stops it.
      security: [{ key: [] }, { signedLink: [] }, {}]
      responses:
        '200':
          description: The stream.
          content:
            text/event-stream:
              schema: { type: string }
              example: |
                id: running
                data: {"id":"0b9c7f0e-6a55-4c1e-9d27-3f8a1c2e4b60","status":"running","progress":0.4}
        '204': { description: '`Last-Event-ID` shows that the client has seen the job end.' }
        '4XX': { $ref: '#/components/responses/Problem' }
        '5XX': { $ref: '#/components/responses/Problem' }

  /v1/jobs/{id}/tile.{format}:
    parameters:
      - $ref: '#/components/parameters/id'
      - $ref: '#/components/parameters/format'
    get:
      tags: [Pictures]
      operationId: getPicture
      summary: Get a picture
      description: |
        A tile always spans whole pixels, so it repeats with no seam at any size. One URL always
        gives the same bytes: the reply has a strong `ETag`, is `immutable`, and honours `Range`.
      security: [{ key: [] }, { signedLink: [] }, {}]
      parameters:
        - $ref: '#/components/parameters/width'
        - $ref: '#/components/parameters/height'
        - $ref: '#/components/parameters/dpi'
        - $ref: '#/components/parameters/tiles'
        - $ref: '#/components/parameters/tile_width'
        - $ref: '#/components/parameters/seamless'
        - $ref: '#/components/parameters/color'
        - $ref: '#/components/parameters/palette'
        - $ref: '#/components/parameters/recolor'
        - $ref: '#/components/parameters/background'
        - $ref: '#/components/parameters/indexed'
        - $ref: '#/components/parameters/inks'
        - $ref: '#/components/parameters/separation'
        - $ref: '#/components/parameters/flatten'
        - $ref: '#/components/parameters/cut'
        - $ref: '#/components/parameters/quality'
        - $ref: '#/components/parameters/bleed'
        - $ref: '#/components/parameters/panel_width'
        - $ref: '#/components/parameters/overlap'
        - $ref: '#/components/parameters/panel'
        - $ref: '#/components/parameters/profile'
        - $ref: '#/components/parameters/printer'
      responses:
        '200': { $ref: '#/components/responses/Picture' }
        '206': { $ref: '#/components/responses/Part' }
        '304': { $ref: '#/components/responses/NotModified' }
        '409': { $ref: '#/components/responses/NotReady' }
        '422': { $ref: '#/components/responses/Invalid' }
        '4XX': { $ref: '#/components/responses/Problem' }
        '5XX': { $ref: '#/components/responses/Problem' }

  /v1/jobs/{id}/zoom/{z}/{x}/{y}.png:
    parameters:
      - $ref: '#/components/parameters/id'
    get:
      tags: [Pictures]
      operationId: getZoomTile
      summary: Get a map tile
      description: |
        256 px tiles for Leaflet and OpenSeadragon, sharp at any depth. At level `z` the pattern's
        tile is 256 x 2^z px wide. `x` and `y` may be negative or past its edge: a repeating
        pattern goes on, and any other shows its background.
      security: [{ key: [] }, { signedLink: [] }, {}]
      parameters:
        - name: z
          in: path
          required: true
          description: The level.
          schema: { type: integer, minimum: 0, maximum: 32 }
          example: 2
        - name: x
          in: path
          required: true
          description: The column, from the left.
          schema: { type: integer }
          example: 1
        - name: 'y'
          in: path
          required: true
          description: The row, from the top.
          schema: { type: integer }
          example: 3
        - $ref: '#/components/parameters/color'
        - $ref: '#/components/parameters/palette'
        - $ref: '#/components/parameters/recolor'
        - $ref: '#/components/parameters/background'
      responses:
        '200':
          description: The map tile.
          headers:
            ETag: { $ref: '#/components/headers/ETag' }
          content:
            image/png:
              schema: { $ref: '#/components/schemas/File' }
        '206': { $ref: '#/components/responses/Part' }
        '304': { $ref: '#/components/responses/NotModified' }
        '409': { $ref: '#/components/responses/NotReady' }
        '4XX': { $ref: '#/components/responses/Problem' }
        '5XX': { $ref: '#/components/responses/Problem' }

  /v1/jobs/{id}/layout.json:
    parameters:
      - $ref: '#/components/parameters/id'
    get:
      tags: [Pictures]
      operationId: getLayout
      summary: Get the geometry
      description: Where every motif lies, for drawing or cutting the pattern yourself.
      security: [{ key: [] }, { signedLink: [] }, {}]
      parameters:
        - $ref: '#/components/parameters/color'
        - $ref: '#/components/parameters/palette'
        - $ref: '#/components/parameters/recolor'
        - $ref: '#/components/parameters/background'
        - $ref: '#/components/parameters/inks'
      responses:
        '200':
          description: The layout.
          headers:
            ETag: { $ref: '#/components/headers/ETag' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Layout' }
        '206': { $ref: '#/components/responses/Part' }
        '304': { $ref: '#/components/responses/NotModified' }
        '409': { $ref: '#/components/responses/NotReady' }
        '4XX': { $ref: '#/components/responses/Problem' }
        '5XX': { $ref: '#/components/responses/Problem' }

  /v1/jobs/{id}/preflight:
    parameters:
      - $ref: '#/components/parameters/id'
    get:
      tags: [Pictures]
      operationId: getPreflight
      summary: Check a picture before asking for it
      description: |
        The size of the file that these options would give, and what would print or cut badly. It
        draws only a sample, so it is quick at any size. A file that is too large, or that the
        `printer` would refuse, is not refused here but reported.
      security: [{ key: [] }, { signedLink: [] }, {}]
      parameters:
        - name: format
          in: query
          description: The kind of file.
          schema: { type: string, enum: [png, svg, pdf, tif, jpg, webp, dxf], default: png }
        - $ref: '#/components/parameters/width'
        - $ref: '#/components/parameters/height'
        - $ref: '#/components/parameters/dpi'
        - $ref: '#/components/parameters/tiles'
        - $ref: '#/components/parameters/tile_width'
        - $ref: '#/components/parameters/seamless'
        - $ref: '#/components/parameters/color'
        - $ref: '#/components/parameters/palette'
        - $ref: '#/components/parameters/recolor'
        - $ref: '#/components/parameters/background'
        - $ref: '#/components/parameters/indexed'
        - $ref: '#/components/parameters/inks'
        - $ref: '#/components/parameters/separation'
        - $ref: '#/components/parameters/flatten'
        - $ref: '#/components/parameters/cut'
        - $ref: '#/components/parameters/quality'
        - $ref: '#/components/parameters/bleed'
        - $ref: '#/components/parameters/panel_width'
        - $ref: '#/components/parameters/overlap'
        - $ref: '#/components/parameters/panel'
        - $ref: '#/components/parameters/profile'
        - $ref: '#/components/parameters/printer'
      responses:
        '200':
          description: The report.
          headers:
            ETag: { $ref: '#/components/headers/ETag' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Preflight' }
        '206': { $ref: '#/components/responses/Part' }
        '304': { $ref: '#/components/responses/NotModified' }
        '409': { $ref: '#/components/responses/NotReady' }
        '422': { $ref: '#/components/responses/Invalid' }
        '4XX': { $ref: '#/components/responses/Problem' }
        '5XX': { $ref: '#/components/responses/Problem' }

  /v1/assets:
    post:
      tags: [Uploads]
      operationId: createAsset
      summary: Upload a drawing or a colour profile
      description: |
        An SVG, PNG, JPEG, WebP, TIFF, GIF, AVIF or HEIC, as the raw body or as the one file of a
        multipart form. The format is read from the bytes. Use it in a spec as
        `{"type":"asset","id":"..."}`.

        A CMYK ICC output profile is uploaded in the same way, for the picture option `profile`.
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema: { $ref: '#/components/schemas/File' }
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties:
                file: { $ref: '#/components/schemas/File' }
      responses:
        '201':
          description: The upload is stored.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Upload' }
        '4XX': { $ref: '#/components/responses/Problem' }
        '5XX': { $ref: '#/components/responses/Problem' }

  /v1/assets/{id}:
    parameters:
      - name: id
        in: path
        required: true
        description: The upload's id.
        schema: { type: string }
    get:
      tags: [Uploads]
      operationId: getAsset
      summary: Describe an upload
      description: What the reply to the upload said.
      responses:
        '200':
          description: The upload.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Upload' }
        '4XX': { $ref: '#/components/responses/Problem' }
        '5XX': { $ref: '#/components/responses/Problem' }
    delete:
      tags: [Uploads]
      operationId: deleteAsset
      summary: Delete an upload
      description: Jobs that have succeeded keep their own copy of its outline and art.
      responses:
        '204': { description: The upload is gone. }
        '4XX': { $ref: '#/components/responses/Problem' }
        '5XX': { $ref: '#/components/responses/Problem' }

  /v1/catalog:
    get:
      tags: [Service]
      operationId: getCatalog
      summary: List shapes, groups, palettes, presets, printers and limits
      description: All that a spec can name, with each choice's parameters.
      responses:
        '200':
          description: The catalog.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Catalog' }
        '304': { $ref: '#/components/responses/NotModified' }
        '4XX': { $ref: '#/components/responses/Problem' }

  /healthz:
    get:
      tags: [Service]
      operationId: getHealth
      summary: Is the process alive?
      description: Answers as long as the server runs, whatever the state of its store.
      security: []
      responses:
        '200': { $ref: '#/components/responses/Health' }
        '4XX': { $ref: '#/components/responses/Problem' }

  /readyz:
    get:
      tags: [Service]
      operationId: getReadiness
      summary: Can it take jobs?
      description: Fails with 503 while the disk is full, the database is lost or the server stops.
      security: []
      responses:
        '200': { $ref: '#/components/responses/Health' }
        '4XX': { $ref: '#/components/responses/Problem' }
        '503': { $ref: '#/components/responses/Problem' }

  /metrics:
    get:
      tags: [Service]
      operationId: getMetrics
      summary: Prometheus metrics
      description: Of this node. On a server with keys, any key may read them.
      responses:
        '200':
          description: The text exposition format.
          content:
            text/plain:
              schema: { type: string }
        '4XX': { $ref: '#/components/responses/Problem' }

  /openapi.yaml:
    get:
      tags: [Service]
      operationId: getDescription
      summary: This description
      description: '`/reference` shows it as a page, and `/` is the studio.'
      security: []
      responses:
        '200':
          description: OpenAPI 3.1.
          content:
            application/yaml:
              schema: { type: string }
        '304': { $ref: '#/components/responses/NotModified' }
        '4XX': { $ref: '#/components/responses/Problem' }

  /openapi.json:
    get:
      tags: [Service]
      operationId: getDescriptionJson
      summary: This description, as JSON
      description: For tools that read no YAML.
      security: []
      responses:
        '200':
          description: OpenAPI 3.1.
          content:
            application/json:
              schema: { type: object }
        '304': { $ref: '#/components/responses/NotModified' }
        '4XX': { $ref: '#/components/responses/Problem' }

webhooks:
  jobEnded:
    post:
      tags: [Jobs]
      operationId: jobEnded
      summary: A job has ended
      description: |
        Sent to the spec's `webhook`, whose host the server must list with `--webhook-host`. It is
        signed as Standard Webhooks describes, and tried up to 12 times over two days. A
        reply's `Retry-After` puts the next attempt off, by a day at most.
      security: []
      parameters:
        - { name: webhook-id, in: header, required: true, schema: { type: string } }
        - { name: webhook-timestamp, in: header, required: true, schema: { type: integer } }
        - { name: webhook-signature, in: header, required: true, schema: { type: string } }
      requestBody:
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Job' }
      responses:
        '2XX': { description: The receiver has the job. }
        '4XX': { description: 'Any other reply, a redirect too, counts as a failure.' }

components:
  securitySchemes:
    key:
      type: http
      scheme: bearer
      description: An API key, if the server has any. Each key sees only its own jobs and uploads.
    signedLink:
      type: apiKey
      in: query
      name: sig
      description: |
        On a server with keys, a job's `links` carry a signature. It lets anyone read that job's
        pictures, in any size or colourway, its layout and its events.

  parameters:
    id:
      name: id
      in: path
      required: true
      description: The job's id.
      schema: { type: string, format: uuid }
    format:
      name: format
      in: path
      required: true
      description: The kind of file. `tiff` and `jpeg` are read too.
      schema: { type: string, enum: [png, svg, pdf, tif, jpg, webp, dxf] }
      example: png
    prefer:
      name: Prefer
      in: header
      description: How many seconds to wait for the job to end, up to `wait_seconds` in the catalog.
      schema: { type: string }
      example: wait=30
    idempotencyKey:
      name: Idempotency-Key
      in: header
      description: |
        Makes a retry safe. The same key with the same spec gives the first request's job; with
        another spec it is refused.
      schema: { type: string, minLength: 1, maxLength: 255 }
      example: order-1042
    width:
      name: width
      in: query
      description: |
        Pixels, or a length in `in`, `ft`, `cm`, `mm`, `m` or `pt`. The default is the spec's
        `size`, or else 1024 pixels.
      schema: { $ref: '#/components/schemas/Length' }
      example: 24in
    height:
      name: height
      in: query
      description: Like `width`. Either gives the other.
      schema: { $ref: '#/components/schemas/Length' }
    dpi:
      name: dpi
      in: query
      description: Written into the file. The default is 150 with a physical size.
      schema: { type: number, exclusiveMinimum: 0 }
      example: 150
    tiles:
      name: tiles
      in: query
      description: Repeats across and down, laid as the pattern's `repeat` says.
      schema: { type: string }
      example: 3x2
    tile_width:
      name: tile_width
      in: query
      description: |
        The size of one repeat, in place of the spec's `size`. Repeats fill `width` by `height`.
      schema: { $ref: '#/components/schemas/Length' }
    seamless:
      name: seamless
      in: query
      description: |
        With `width` and `height`: whole repeats, so that the picture itself tiles. It stretches by
        3% at most; otherwise the error names the nearest sizes that work.
      schema: { type: boolean }
    color:
      name: color
      in: query
      description: Another `color` for the same layout, written as in a spec.
      schema: { type: string }
    palette:
      name: palette
      in: query
      description: Another palette, by name or as a list of colours.
      schema: { type: string }
    recolor:
      name: recolor
      in: query
      description: |
        New colours for the art's own, in place of the spec's `recolor`: pairs of an old and a new
        colour, `palette`, or `none`. An old colour that the art lacks is refused, with the nearest
        that it has.
      schema: { type: string }
      example: palette
    background:
      name: background
      in: query
      description: A CSS colour, or `transparent`.
      schema: { type: string }
    indexed:
      name: indexed
      in: query
      description: A PNG or TIFF of flat palette colours with no anti-aliasing, for textile RIPs.
      schema: { type: boolean }
    inks:
      name: inks
      in: query
      description: At most this many flat colours, the background among them, for screen printing.
      schema: { type: integer, minimum: 2, maximum: 32 }
    separation:
      name: separation
      in: query
      description: One of the `inks`, counted from 1, as black on white.
      schema: { type: integer, minimum: 1, maximum: 32 }
    flatten:
      name: flatten
      in: query
      description: An SVG of plain paths, grouped by colour, with no `use`, `pattern` or clip.
      schema: { type: boolean }
    cut:
      name: cut
      in: query
      description: An SVG of outlines alone, at true size, for a cutter.
      schema: { type: boolean }
    quality:
      name: quality
      in: query
      description: Of a JPEG or WebP, from 1 to 100, and 92 by default. A WebP may be `lossless`.
      schema: { type: [integer, string], examples: [80, lossless] }
    bleed:
      name: bleed
      in: query
      description: |
        Added on every side, of each panel too. A repeat goes on into it. A PDF gets its `TrimBox`
        and `BleedBox`.
      schema: { $ref: '#/components/schemas/Length' }
    panel_width:
      name: panel_width
      in: query
      description: |
        Cuts the picture into upright panels this wide; the last may be narrower. It needs `panel`,
        except in a PDF, which then has a page for each.
      schema: { $ref: '#/components/schemas/Length' }
    overlap:
      name: overlap
      in: query
      description: How much of each panel the next one shows again.
      schema: { $ref: '#/components/schemas/Length' }
    panel:
      name: panel
      in: query
      description: One panel, counted from 1 at the left. A preflight says how many there are.
      schema: { type: integer, minimum: 1, maximum: 200 }
    profile:
      name: profile
      in: query
      description: |
        The id of an uploaded ICC output profile. A TIFF or JPEG is then CMYK, and carries it.
      schema: { type: string }
    printer:
      name: printer
      in: query
      description: |
        One of the catalog's `printers`. It sets the defaults, and refuses a file that this printer
        would.
      schema: { type: string, examples: [spoonflower] }

  headers:
    Location:
      description: The path of what was made.
      required: true
      schema: { type: string }
    ETag:
      description: A strong validator.
      required: true
      schema: { type: string }

  requestBodies:
    Spec:
      description: Read as JSON whatever its `Content-Type`.
      required: true
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Spec' }
          example: { motif: flower, symmetry: p6, c: 1.29, 'N': 3, seed: 1 }

  responses:
    Job:
      description: The job.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Job' }
    Picture:
      description: The picture.
      headers:
        ETag: { $ref: '#/components/headers/ETag' }
      content:
        image/png: { schema: { $ref: '#/components/schemas/File' } }
        image/svg+xml: { schema: { $ref: '#/components/schemas/File' } }
        application/pdf: { schema: { $ref: '#/components/schemas/File' } }
        image/tiff: { schema: { $ref: '#/components/schemas/File' } }
        image/jpeg: { schema: { $ref: '#/components/schemas/File' } }
        image/webp: { schema: { $ref: '#/components/schemas/File' } }
        image/vnd.dxf: { schema: { $ref: '#/components/schemas/File' } }
    Rendered:
      description: The picture.
      headers:
        ETag: { $ref: '#/components/headers/ETag' }
        Content-Location:
          description: The lasting address of this picture, under its job.
          required: true
          schema: { type: string }
      content:
        image/png: { schema: { $ref: '#/components/schemas/File' } }
        image/svg+xml: { schema: { $ref: '#/components/schemas/File' } }
        application/pdf: { schema: { $ref: '#/components/schemas/File' } }
        image/tiff: { schema: { $ref: '#/components/schemas/File' } }
        image/jpeg: { schema: { $ref: '#/components/schemas/File' } }
        image/webp: { schema: { $ref: '#/components/schemas/File' } }
        image/vnd.dxf: { schema: { $ref: '#/components/schemas/File' } }
    Part:
      description: The bytes that `Range` asked for.
      headers:
        Content-Range: { required: true, schema: { type: string } }
      content:
        '*/*': { schema: { $ref: '#/components/schemas/File' } }
    NotModified:
      description: The copy that `If-None-Match` names is current.
      headers:
        ETag: { $ref: '#/components/headers/ETag' }
    Health:
      description: All is well.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Health' }
    Invalid:
      description: The request is readable but wrong, or the motifs ran out of room (`halted`, `no_room`).
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
    NotReady:
      description: The job has not succeeded.
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
    Busy:
      description: The queue is full, or too many requests are waiting.
      headers:
        Retry-After:
          description: Seconds to wait before trying again.
          required: true
          schema: { type: integer }
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
    Problem:
      description: |
        400 is unreadable, 401 a missing or wrong key, 403 a refused origin, host or link, 404 not
        there or not yours, 413 too large, 422 readable but wrong, and 503 a lost disk or database.
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }

  schemas:
    File:
      type: string
      format: binary
    Length:
      description: Pixels, or a number with a unit.
      type: [string, integer]
      examples: [2048, 24in, 60cm]
    Health:
      type: object
      additionalProperties: false
      required: [status, version]
      properties:
        status: { type: string, const: ok }
        version: { type: string, examples: [1.1.0] }

    Problem:
      description: An error, as RFC 9457 describes.
      type: object
      additionalProperties: false
      required: [type, title, status, code, detail]
      properties:
        type: { type: string, const: 'about:blank' }
        title: { type: string, description: The name of the HTTP status. }
        status: { type: integer, minimum: 400, maximum: 599 }
        code: { type: string, pattern: '^[a-z_]+$', description: A stable name for the cause. }
        detail: { type: string, minLength: 1, description: What is wrong and what to change. }
        pointer: { type: string, description: A JSON pointer into the spec. }
        parameter: { type: string, description: The query parameter at fault. }
        suggestion:
          description: With `halted`, an area rule that works.
          type: object
          required: [c, 'N']
          properties:
            c: { type: number }
            'N': { type: number }
      examples:
        - type: about:blank
          title: Unprocessable Content
          status: 422
          code: unknown_field
          detail: There is no field `simmetry`. Did you mean `symmetry`?
          pointer: /simmetry

    Status:
      type: string
      enum: [queued, running, succeeded, failed, canceled]
    Job:
      type: object
      additionalProperties: false
      required:
        [id, status, progress, spec, warnings, error, created_at, finished_at, result, links]
      properties:
        id: { type: string, format: uuid }
        status: { $ref: '#/components/schemas/Status' }
        progress: { type: number, minimum: 0, maximum: 1 }
        spec:
          description: |
            The spec in its clean form. Once the job has succeeded, `c`, `N`, `seed` and `engine`
            are filled in, and posting it gives the same layout.
          $ref: '#/components/schemas/Spec'
        warnings: { type: array, items: { type: string } }
        error:
          description: Why the job failed.
          oneOf: [{ $ref: '#/components/schemas/Problem' }, { type: 'null' }]
        created_at: { type: string, format: date-time }
        finished_at: { type: [string, 'null'], format: date-time }
        result:
          oneOf: [{ $ref: '#/components/schemas/Result' }, { type: 'null' }]
        links: { $ref: '#/components/schemas/Links' }
    Result:
      type: object
      required: [count, fill, dimension, trials, restarts, seconds, tile]
      properties:
        count:
          type: integer
          description: Motifs in the sequence, summed over regions. Symmetric copies do not count.
        fill:
          { type: number, description: 'The share of the regions that motifs cover, with `gap`.' }
        cover:
          description: The same without `gap`. Jobs that release 1.0 finished do not have it.
          type: number
        dimension: { type: number, description: 'The fractal dimension, 2 / c.' }
        trials: { type: number, description: How many trials the papers' search would need. }
        gasket_ratio:
          type: number
          description: Free area over the last motif's diameter times the total perimeter.
        restarts: { type: integer, description: How often the search began again. }
        seconds: { type: number, description: The time that placing took. }
        tile:
          description: The tile's size, as in the layout.
          type: object
          required: [width, height]
          properties:
            width: { type: number }
            height: { type: number }
            mm: { type: number, description: 'The real width, if the spec has a `size`.' }
    Links:
      description: Paths on this server. With keys, all but `self` are signed and need no key.
      type: object
      additionalProperties: false
      required: [self, png, svg, pdf, tif, jpg, webp, dxf, layout, preflight, zoom, events]
      properties:
        self: { type: string }
        png: { type: string }
        svg: { type: string }
        pdf: { type: string }
        tif: { type: string }
        jpg: { type: string }
        webp: { type: string }
        dxf: { type: string }
        layout: { type: string }
        preflight: { type: string }
        zoom: { type: string, description: 'A template with `{z}`, `{x}` and `{y}`.' }
        events: { type: string }
    JobList:
      type: object
      additionalProperties: false
      required: [jobs, next]
      properties:
        jobs: { type: array, items: { $ref: '#/components/schemas/Job' } }
        next: { type: [string, 'null'], description: 'The `cursor` of the next page, if any.' }

    Asset:
      type: object
      required: [id, format, width, height, colors, one_color, backdrop, warnings]
      properties:
        id: { type: string, description: The same key and the same bytes give the same id. }
        format: { type: string, enum: [svg, png, jpeg, webp, tiff, gif, avif, heic] }
        width: { type: integer }
        height: { type: integer }
        colors:
          description: The art's commonest colours, which `recolor` can change.
          type: array
          items: { $ref: '#/components/schemas/Color' }
        pieces:
          description: |
            How many separate drawings it holds, for `split` and `piece`. Absent from uploads that
            release 1.0 stored.
          type: integer
          minimum: 1
        one_color: { type: boolean, description: Art of one colour takes the palette. }
        backdrop:
          description: The colour of an opaque sheet behind the art, if there is one.
          type: [string, 'null']
        warnings: { type: array, items: { type: string } }
    Profile:
      description: An uploaded ICC output profile, for the picture option `profile`.
      type: object
      additionalProperties: false
      required: [id, format, name, warnings]
      properties:
        id: { type: string, description: The same key and the same bytes give the same id. }
        format: { type: string, const: icc }
        name: { type: string, description: What the profile calls itself. }
        warnings: { type: array, items: { type: string } }
    Upload:
      oneOf:
        - $ref: '#/components/schemas/Asset'
        - $ref: '#/components/schemas/Profile'
    Preflight:
      type: object
      additionalProperties: false
      required: [width, height, panels, bytes, findings]
      properties:
        width: { type: integer, description: 'Of the file, in pixels, with its bleed.' }
        height: { type: integer }
        panels: { type: integer, description: How many panels `panel_width` gives; else 1. }
        bytes:
          type: integer
          description: An estimate of the file's size, or 0 if it has too many paths to be written.
        findings:
          type: array
          items:
            type: object
            required: [code, detail]
            properties:
              code:
                type: string
                enum:
                  [
                    low_resolution,
                    tiny_motifs,
                    thin_gaps,
                    misregistered,
                    seams,
                    too_large,
                    wrong_format,
                  ]
              detail: { type: string, description: What is wrong and what to change. }

    Point:
      type: array
      items: { type: number }
      minItems: 2
      maxItems: 2
    Outline:
      description: A circle, or rings that are filled even-odd.
      type: object
      properties:
        circle:
          description: x, y and the radius.
          type: array
          items: { type: number }
          minItems: 3
          maxItems: 3
        rings:
          type: array
          items: { type: array, items: { $ref: '#/components/schemas/Point' } }
    Layout:
      description: x runs right and y down from the tile's corner.
      type: object
      required: [tile, symmetry, mirrors, lattice, regions, shapes, placements]
      properties:
        inks:
          description: With the option `inks`, those in the order in which `separation` counts them.
          type: array
          items: { $ref: '#/components/schemas/Color' }
        tile:
          type: object
          required: [width, height]
          properties:
            width: { type: number }
            height: { type: number }
            mm: { type: number, description: 'The real width, if the spec has a `size`.' }
        symmetry: { type: string, description: The group's short name. }
        mirrors: { type: string, enum: [center, avoid, cross] }
        lattice:
          description: The two translations that lay tile beside tile; null without symmetry.
          type: [array, 'null']
          items: { $ref: '#/components/schemas/Point' }
        regions:
          type: array
          items:
            allOf:
              - $ref: '#/components/schemas/Outline'
              - type: object
                required: [c, 'N']
                properties:
                  c: { type: number }
                  'N': { type: number }
                  lead_areas:
                    description: The first motifs' shares; all of them, if sizes depart from the rule.
                    type: array
                    items: { type: number }
        shapes:
          description: Each motif's outline, with `gap` but without `spacing`.
          type: array
          items:
            allOf:
              - $ref: '#/components/schemas/Outline'
              - type: object
                properties:
                  colors:
                    description: The main colours of its own art, if any, before `recolor`.
                    type: array
                    items: { $ref: '#/components/schemas/Color' }
        keep_out:
          description: The outline of each of the spec's keep-outs, if it has any.
          type: array
          items: { $ref: '#/components/schemas/Outline' }
        placements:
          description: Every symmetric copy in the tile. Lattice translates are not listed.
          type: array
          items:
            type: object
            required: [i, region, shape, matrix, color]
            properties:
              i: { type: integer, description: 'The place in the sequence, which copies share.' }
              region: { type: integer }
              shape: { type: integer }
              matrix:
                description: SVG's `a b c d e f`.
                type: array
                items: { type: number }
                minItems: 6
                maxItems: 6
              color: { type: string }
              role: { type: string, enum: [hero, secondary, filler] }
              pinned: { type: boolean, const: true }

    Catalog:
      type: object
      additionalProperties: false
      required:
        - motifs
        - symmetries
        - palettes
        - presets
        - schemes
        - orientations
        - densities
        - fields
        - printers
        - limits
      properties:
        motifs: { type: array, items: { $ref: '#/components/schemas/Choice' } }
        symmetries: { type: array, items: { $ref: '#/components/schemas/Symmetry' } }
        palettes: { type: array, items: { $ref: '#/components/schemas/Palette' } }
        presets: { type: array, items: { $ref: '#/components/schemas/Preset' } }
        schemes: { type: array, items: { $ref: '#/components/schemas/Choice' } }
        orientations: { type: array, items: { $ref: '#/components/schemas/Choice' } }
        densities: { type: array, items: { $ref: '#/components/schemas/Choice' } }
        fields: { type: array, items: { $ref: '#/components/schemas/Parameter' } }
        printers: { type: array, items: { $ref: '#/components/schemas/Printer' } }
        limits: { $ref: '#/components/schemas/Limits' }
    Printer:
      description: What a print shop is reported to ask for. A limit that it lacks is left out.
      type: object
      additionalProperties: false
      required: [name, summary, formats, rgb_only, dpi]
      properties:
        name: { type: string }
        summary: { type: string }
        formats: { type: array, items: { type: string } }
        rgb_only: { type: boolean }
        bleed: { type: string, description: 'The default, and the only bleed that it takes.' }
        dpi: { type: integer, description: The default. }
        min_dpi: { type: integer }
        max_dpi: { type: integer }
        max_side: { type: integer, description: In pixels. }
        max_bytes: { type: integer, description: Of a PNG or JPEG. }
        max_vector_bytes: { type: integer, description: Of an SVG or PDF. }
    Choice:
      description: A shape, a colour scheme, an orientation or a density.
      type: object
      required: [name, summary, parameters]
      properties:
        name: { type: string }
        summary: { type: string }
        parameters: { type: array, items: { $ref: '#/components/schemas/Parameter' } }
        icon:
          description: A picture of a shape, as layers of SVG path data.
          type: object
          required: [box, layers]
          properties:
            box:
              description: Left, top, right and bottom.
              type: array
              items: { type: number }
            layers:
              type: array
              items:
                type: object
                required: [d, ink, even_odd]
                properties:
                  d: { type: string }
                  ink: { type: string, description: "A colour, or which of the motif's to use." }
                  even_odd: { type: boolean }
    Parameter:
      description: A field of the spec or of a choice.
      type: object
      required: [name, kind, summary, required]
      properties:
        name: { type: string }
        kind: { type: string, enum: [number, integer, numbers, boolean, name, text, other] }
        summary: { type: string }
        required: { type: boolean }
        default: { description: The value if none is given. }
        minimum: { type: number, description: 'Of a number, or of the length of text.' }
        maximum: { type: number }
        names: { type: array, items: { type: string } }
    Symmetry:
      description: A wallpaper group. Lengths are in tile widths.
      type: object
      required: [name, full_name, orbifold, summary, cell, aspect, operations, mirrors, rotations]
      properties:
        name: { $ref: '#/components/schemas/SymmetryName' }
        full_name: { type: string }
        orbifold: { type: string }
        summary: { type: string }
        cell: { type: string, enum: [none, rectangular, square, hexagonal] }
        aspect: { type: number, description: The width of the group's own tile over its height. }
        operations:
          description: Each as SVG's `a b c d e f`.
          type: array
          items: { type: array, items: { type: number } }
        mirrors:
          description: Each as the two ends of a line.
          type: array
          items: { type: array, items: { $ref: '#/components/schemas/Point' } }
        rotations:
          type: array
          items:
            type: object
            required: [at, order]
            properties:
              at: { $ref: '#/components/schemas/Point' }
              order: { type: integer }
    Palette:
      description: The first in the catalog is the default.
      type: object
      required: [name, summary, colors, background]
      properties:
        name: { type: string }
        summary: { type: string }
        colors: { type: array, items: { $ref: '#/components/schemas/Color' } }
        background: { $ref: '#/components/schemas/Color' }
    Preset:
      type: object
      required: [name, summary, spec]
      properties:
        name: { type: string }
        summary: { type: string }
        spec: { $ref: '#/components/schemas/Spec' }
    Limits:
      type: object
      additionalProperties: false
      required:
        [
          spec_bytes,
          upload_bytes,
          upload_pixels,
          upload_seconds,
          motifs,
          picture_pixels,
          picture_side,
          queue,
          job_seconds,
          worker_bytes,
          cache_bytes,
          retention_seconds,
          wait_seconds,
          connections,
          buffer_bytes,
          client_seconds,
          idle_seconds,
        ]
      properties:
        spec_bytes: { type: integer, description: The largest spec. }
        upload_bytes: { type: integer, description: The largest upload. }
        upload_pixels: { type: integer, description: The most pixels in an upload. }
        upload_seconds: { type: integer, description: The processor time for decoding an upload. }
        motifs: { type: integer, description: The most motifs in a job. }
        picture_pixels: { type: integer, description: The most pixels in a picture. }
        picture_side: { type: integer, description: The most pixels along a picture's side. }
        queue: { type: integer, description: The most jobs waiting to start. }
        job_seconds:
          { type: integer, description: The time for placing a job or drawing a picture. }
        worker_bytes: { type: integer, description: The memory of one worker. }
        cache_bytes: { type: integer, description: The pictures kept on a node's disk. }
        retention_seconds:
          { type: integer, description: How long ended jobs are kept; 0 is for ever. }
        wait_seconds: { type: integer, description: 'The longest that `Prefer: wait` waits.' }
        connections: { type: integer, description: The most open connections. }
        buffer_bytes: { type: integer, description: The memory for all request bodies at once. }
        client_seconds:
          { type: integer, description: How long a slow client may hold up its request. }
        idle_seconds: { type: integer, description: How long a silent connection stays open. }

    Color:
      description: A CSS colour.
      type: string
      examples: ['#e4572e', teal, transparent]
    Motif:
      description: A shape's name, or an object with that name as its `type`.
      anyOf:
        - $ref: '#/components/schemas/ShapeName'
        - allOf:
            - $ref: '#/components/schemas/ShapeObject'
            - type: object
              properties:
                decoration: { $ref: '#/components/schemas/Decoration' }
                decorate_first:
                  description: Decorate only this many motifs, the largest.
                  type: integer
                  minimum: 0
                color:
                  description: |
                    This motif's own colour, a list or a palette that its copies take in turn, or
                    `original`.
                  anyOf:
                    - type: string
                    - type: array
                      items: { $ref: '#/components/schemas/Color' }
                role:
                  description: |
                    Heroes take the largest sizes, and each appears. Secondaries come next. Fillers
                    go into the largest gaps, until none fits.
                  type: string
                  enum: [hero, secondary, filler]
                weight:
                  description: How often it is used, beside the others of its role. 1 unless given.
                  type: number
                  minimum: 0.001
                  maximum: 1000
                count:
                  description: The most that a filler is used in each region.
                  type: integer
                  minimum: 1
                min_size: { $ref: '#/components/schemas/Distance' }
                max_size: { $ref: '#/components/schemas/Distance' }
                orientation: { $ref: '#/components/schemas/Orientation' }
                flip: { type: boolean, description: In place of the spec's. }
    Distance:
      description: |
        A real length such as `3mm` or `1/8 in`, which needs the spec's `size`; or a number. That is
        a share of the tile's width, but for the spec's own `min_size`, where it is a share of the
        first motif's size. A motif's size is its span, between its outline's two farthest points.
      type: [string, number]
    Pin:
      description: A motif that is placed by hand. It takes the place of the one most like it.
      type: object
      additionalProperties: false
      required: [at]
      properties:
        motif:
          description: Its entry in the list of motifs, counted from 0, which is the default.
          type: integer
          minimum: 0
        at: { $ref: '#/components/schemas/Point' }
        size: { $ref: '#/components/schemas/Distance' }
        angle: { type: number, description: 'Degrees, clockwise.' }
        flip: { type: boolean, description: 'Mirrored left for right, before it is turned.' }
    KeepOut:
      description: A shape that motifs stay clear of, as large as fits in its box.
      allOf:
        - $ref: '#/components/schemas/ShapeObject'
        - type: object
          required: [box]
          properties:
            box:
              description: '`[x, y, width, height]`, in shares of the tile.'
              type: array
              items: { type: number }
              minItems: 4
              maxItems: 4
            color:
              description: Paints the shape in this colour, or if `original` in its own.
              type: string
    Decoration:
      description: Another shape, drawn inside a motif.
      anyOf:
        - $ref: '#/components/schemas/ShapeName'
        - allOf:
            - $ref: '#/components/schemas/ShapeObject'
            - type: object
              properties:
                scale: { type: number, description: How much of the room inside it takes. }
    Region:
      description: A shape to fill. With a wallpaper group it is the tile, `square` or `rectangle`.
      anyOf:
        - $ref: '#/components/schemas/ShapeName'
        - allOf:
            - $ref: '#/components/schemas/ShapeObject'
            - type: object
              properties:
                c:
                  description: This region's own.
                  anyOf: [{ type: number }, { type: string, const: auto }]
                'N':
                  description: This region's own.
                  anyOf: [{ type: number }, { type: string, const: auto }]
                row:
                  description: In a list of regions, its row from the top.
                  type: integer
                  minimum: 1
                box:
                  description: In a list of regions, the x, y, width and height to fit it into.
                  type: array
                  items: { type: number }
                  minItems: 4
                  maxItems: 4
    Orientation:
      anyOf:
        [
          { $ref: '#/components/schemas/OrientationName' },
          { $ref: '#/components/schemas/OrientationObject' },
        ]
    Density:
      anyOf:
        [
          { $ref: '#/components/schemas/DensityName' },
          { $ref: '#/components/schemas/DensityObject' },
        ]
    Scheme:
      anyOf:
        [{ $ref: '#/components/schemas/SchemeName' }, { $ref: '#/components/schemas/SchemeObject' }]
    Wave:
      description: One sine wave of a flow.
      type: object
      properties:
        x: { type: integer, description: Crests across the tile. }
        'y': { type: integer, description: Crests down the tile. }
        amplitude: { type: number, description: 'The greatest turn, in degrees.' }
        phase: { type: number, description: Degrees. }

    # `make openapi` writes all that follows, from the catalog.
    Spec:
      description: 'Every field is optional, and `{}` gives a handsome pattern. This is the clean
        form: the server also reads names in any letter case, and numbers in quotes.'
      type: object
      additionalProperties: false
      properties:
        preset:
          description: A named spec, which the other fields override.
          type: string
        motif:
          description: 'A shape, or a list of shapes taken in turn. Default: `"circle"`.'
          anyOf:
            - { $ref: '#/components/schemas/Motif' }
            - type: array
              items: { $ref: '#/components/schemas/Motif' }
        region:
          description: 'The shape to fill, or a list of them. Default: `"square"`.'
          anyOf:
            - { $ref: '#/components/schemas/Region' }
            - type: array
              items: { $ref: '#/components/schemas/Region' }
        size:
          description: The tile's real width, such as 12in or 30cm.
          type: string
        symmetry:
          description: 'One of the 17 wallpaper groups, or none. Default: `"none"`.'
          $ref: '#/components/schemas/SymmetryName'
        repeat:
          description: 'How the tiles of p1 are laid. Default: `"basic"`.'
          type: string
          enum: [basic, half-drop, half-brick]
        mirrors:
          description: 'What a motif does at a mirror or rotation point. Default: `"center"`.'
          type: string
          enum: [center, avoid, cross]
        c:
          description: 'The area rule''s exponent: the higher, the faster motifs shrink. Default: `"auto"`.'
          anyOf:
            - type: number
              minimum: 1
              maximum: 10
            - type: string
              const: auto
        'N':
          description: 'The area rule''s offset: the higher, the closer the first sizes are. Default: `"auto"`.'
          anyOf:
            - type: number
              minimum: 1
              maximum: 1000000
            - type: string
              const: auto
        first_area:
          description: The first motif's share of the region, instead of c.
          type: number
          minimum: 0.000001
          maximum: 1
        lead_areas:
          description: Shares of the region for the first few motifs.
          type: array
          items:
            type: number
            minimum: 0
            maximum: 1
        seed:
          description: A whole number or any text.
          type: [integer, string]
        count:
          description: Stop after this many motifs.
          type: integer
          minimum: 1
        fill:
          description: Stop when this share of the region is covered.
          type: number
          minimum: 0
          maximum: 1
        min_size:
          description: "The least span of a motif: a length, or a share of the first one's size."
          $ref: '#/components/schemas/Distance'
        orientation:
          description: 'How motifs are turned. Default: `"fixed"`.'
          $ref: '#/components/schemas/Orientation'
        flip:
          description: Mirror about half the motifs, left for right.
          type: boolean
        density:
          description: 'Where the search prefers to look. Default: `"uniform"`.'
          $ref: '#/components/schemas/Density'
        gap:
          description: 'The clear margin around each motif, as a share of its size. Default: `0`.'
          type: number
          minimum: 0
          maximum: 1
        spacing:
          description: "The least distance between motifs: a length, or a share of the tile's width."
          $ref: '#/components/schemas/Distance'
        arrange:
          description: Where motifs land at random, or moved until the space between them is even.
          type: string
          enum: [random, even]
        pins:
          description: Motifs that are placed by hand.
          type: array
          items: { $ref: '#/components/schemas/Pin' }
        keep_out:
          description: Shapes that motifs stay clear of, which may be painted.
          type: array
          items: { $ref: '#/components/schemas/KeepOut' }
        edge:
          description: With no symmetry, whether motifs stay inside the picture or run off it.
          type: string
          enum: [inside, cross]
        color:
          description: A CSS colour, a list of them, a palette or a scheme.
          anyOf:
            - type: string
            - type: array
              items: { $ref: '#/components/schemas/Color' }
            - { $ref: '#/components/schemas/Scheme' }
        recolor:
          description: "New colours for the art's own: a map from old to new, or palette."
          anyOf:
            - type: string
            - type: object
              additionalProperties: { $ref: '#/components/schemas/Color' }
        background:
          description: A CSS colour or transparent.
          $ref: '#/components/schemas/Color'
        engine:
          description:
            "The engine's version, or latest; if absent, the oldest that can run the spec.
            Default: `1`."
          anyOf:
            - type: integer
              minimum: 1
            - type: string
              const: latest
        webhook:
          description: A URL that is sent the job when it ends.
          type: string
    SymmetryName:
      description: A wallpaper group by its short, full or orbifold name.
      type: string
      enum:
        [
          none,
          p1,
          o,
          p2,
          p211,
          '2222',
          pm,
          p1m1,
          '**',
          pg,
          p1g1,
          xx,
          cm,
          c1m1,
          '*x',
          pmm,
          p2mm,
          '*2222',
          pmg,
          p2mg,
          22*,
          pgg,
          p2gg,
          22x,
          cmm,
          c2mm,
          2*22,
          p4,
          '442',
          p4m,
          p4mm,
          '*442',
          p4g,
          p4gm,
          4*2,
          p3,
          '333',
          p3m1,
          '*333',
          p31m,
          3*3,
          p6,
          '632',
          p6m,
          p6mm,
          '*632',
        ]
    ShapeName:
      type: string
      enum:
        [
          circle,
          square,
          rectangle,
          triangle,
          rhombus,
          polygon,
          ell,
          star,
          heart,
          arrow,
          ring,
          eye,
          yin-yang,
          pepper,
          flower,
          leaf,
          smiley,
          peace,
          monarch,
          daisy,
          tulip,
          rose,
          blossom,
          sprig,
          berries,
          maple,
          oak,
          ginkgo,
          acorn,
          mushroom,
          fox,
          rabbit,
          hedgehog,
          bird,
          lemon,
          strawberry,
          cherries,
          moon,
          cloud,
          whale,
          fish,
          sailboat,
          shell,
          sparkle,
          squiggle,
          dash,
          chip,
          fourier,
        ]
    ShapeObject:
      oneOf:
        - { $ref: '#/components/schemas/PlainShape' }
        - { $ref: '#/components/schemas/RectangleShape' }
        - { $ref: '#/components/schemas/RhombusShape' }
        - { $ref: '#/components/schemas/PolygonShape' }
        - { $ref: '#/components/schemas/EllShape' }
        - { $ref: '#/components/schemas/StarShape' }
        - { $ref: '#/components/schemas/ArrowShape' }
        - { $ref: '#/components/schemas/RingShape' }
        - { $ref: '#/components/schemas/FlowerShape' }
        - { $ref: '#/components/schemas/ChipShape' }
        - { $ref: '#/components/schemas/FourierShape' }
        - { $ref: '#/components/schemas/PathShape' }
        - { $ref: '#/components/schemas/TextShape' }
        - { $ref: '#/components/schemas/AssetShape' }
    PlainShape:
      description: |-
        `circle`: An exact disc.

        `square`: A square with level sides.

        `triangle`: An equilateral triangle, point up.

        `heart`: A plump heart.

        `eye`: A hollow eye, with an iris if nothing lands inside.

        `yin-yang`: The taijitu, in ink and ivory.

        `pepper`: A hot pepper of three arcs, with a green stalk.

        `leaf`: A broad leaf with pale veins.

        `smiley`: A smiling face.

        `peace`: The peace sign on a disc.

        `monarch`: A monarch butterfly. Its antennae may overhang.

        `daisy`: A white daisy.

        `tulip`: A tulip with two leaves.

        `rose`: An open rose with three leaves.

        `blossom`: A small flower of five round petals.

        `sprig`: A stem of seven leaves.

        `berries`: A twig of five berries.

        `maple`: A maple leaf.

        `oak`: An oak leaf.

        `ginkgo`: A ginkgo leaf.

        `acorn`: An acorn in its cup.

        `mushroom`: A spotted toadstool.

        `fox`: A sitting fox.

        `rabbit`: A rabbit in a kerchief, facing left.

        `hedgehog`: A hedgehog, facing right.

        `bird`: A bluebird, facing right.

        `lemon`: A lemon with two leaves.

        `strawberry`: A strawberry.

        `cherries`: A pair of cherries.

        `moon`: A sleeping crescent moon.

        `cloud`: A sleeping cloud.

        `whale`: A spouting whale, facing left.

        `fish`: A fish, facing left.

        `sailboat`: A boat with a striped sail, heading left.

        `shell`: A scallop shell.

        `sparkle`: A twinkle of four points.

        `squiggle`: A wavy line.

        `dash`: A short upright line with round ends.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum:
            [
              circle,
              square,
              triangle,
              heart,
              eye,
              yin-yang,
              pepper,
              leaf,
              smiley,
              peace,
              monarch,
              daisy,
              tulip,
              rose,
              blossom,
              sprig,
              berries,
              maple,
              oak,
              ginkgo,
              acorn,
              mushroom,
              fox,
              rabbit,
              hedgehog,
              bird,
              lemon,
              strawberry,
              cherries,
              moon,
              cloud,
              whale,
              fish,
              sailboat,
              shell,
              sparkle,
              squiggle,
              dash,
            ]
    RectangleShape:
      description: A rectangle with level sides.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [rectangle]
        aspect:
          description: "Width over height: 1.5 unless given, or a wallpaper group's own."
          type: number
          minimum: 0.01
          maximum: 100
    RhombusShape:
      description: A diamond, standing on a corner.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [rhombus]
        angle:
          description: 'The angle at the top corner, in degrees. Default: `60`.'
          type: number
          minimum: 5
          maximum: 175
    PolygonShape:
      description: A regular polygon, or any other by its corners.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [polygon]
        sides:
          description: 'For a regular polygon: 6 unless given.'
          type: integer
          minimum: 3
          maximum: 64
        points:
          description: Its corners instead, as [[x, y], ...], with y running down.
          type: array
          items: { $ref: '#/components/schemas/Point' }
        fill_rule:
          description: As in SVG. It is needed only where the two rules differ.
          type: string
          enum: [nonzero, evenodd]
    EllShape:
      description: An L with equal arms.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [ell]
        thickness:
          description: "An arm's width, as a share of its length. Default: `0.5`."
          type: number
          minimum: 0.05
          maximum: 0.95
    StarShape:
      description: A star, point up.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [star]
        points:
          description: 'How many points it has. Default: `5`.'
          type: integer
          minimum: 3
          maximum: 64
        inner:
          description: The notches' radius, as a share of the points'. Unless given, it suits `points`.
          type: number
          minimum: 0.05
          maximum: 1
    ArrowShape:
      description: A broad arrow that points up.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [arrow]
        shaft:
          description: "The shaft's width, as a share of the head's. Default: `0.46`."
          type: number
          minimum: 0.05
          maximum: 0.95
    RingShape:
      description: A ring. Smaller motifs land in its hole.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [ring]
        inner:
          description: "The hole's radius, as a share of the ring's. Default: `0.6`."
          type: number
          minimum: 0.05
          maximum: 0.95
    FlowerShape:
      description: A double flower with a ring of stamens.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [flower]
        petals:
          description: 'How many petals it has. Default: `6`.'
          type: integer
          minimum: 4
          maximum: 16
    ChipShape:
      description: A chip of stone, as in terrazzo.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [chip]
        variant:
          description: 'Which chip it is: each number gives another. Default: `1`.'
          type: integer
          minimum: 1
          maximum: 1000
    FourierShape:
      description: A curve whose polar radius is a Fourier series.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [fourier]
        cos:
          description: The mean radius, then the weights of cos t, cos 2t and so on.
          type: array
          items:
            type: number
            minimum: -1000000
            maximum: 1000000
        sin:
          description: The weights of sin t, sin 2t and so on; t runs clockwise from the top.
          type: array
          items:
            type: number
            minimum: -1000000
            maximum: 1000000
    PathShape:
      description: Whatever SVG path data fills.
      type: object
      required: [type, d]
      properties:
        type:
          type: string
          enum: [path]
        d:
          description: SVG path data, at any scale.
          type: string
          minLength: 1
          maxLength: 200000
        fill_rule:
          description: As in SVG. It is needed only where the two rules differ.
          type: string
          enum: [nonzero, evenodd]
    TextShape:
      description: Text, as one shape of several pieces.
      type: object
      required: [type, text]
      properties:
        type:
          type: string
          enum: [text]
        text:
          description: A letter, a word or a few lines, in any script.
          type: string
          minLength: 1
          maxLength: 200
        font:
          description:
            'An installed family, then any style, such as "DejaVu Serif Bold Italic". Default:
            `"DejaVu Sans Bold"`.'
          type: string
          minLength: 1
          maxLength: 100
        emoji:
          description:
            Emoji in their own colours, or plain like letters. By default they are plain only
            if the text's fonts have them all.
          type: string
          enum: [color, plain]
    AssetShape:
      description: An uploaded SVG or bitmap.
      type: object
      required: [type, id]
      properties:
        type:
          type: string
          enum: [asset]
        id:
          description: What POST /v1/assets answered for the upload.
          type: string
          minLength: 1
          maxLength: 128
        holes:
          description:
            'Whether smaller motifs may land in the spaces that the art encloses. Default:
            `"filled"`.'
          type: string
          enum: [filled, open]
        backdrop:
          description:
            What to do with an opaque sheet behind the art. By default a white one is dropped,
            and any other kept.
          type: string
          enum: [keep, drop]
        specks:
          description: What to do with a bitmap's dust, grain and stray pixels. By default they are dropped.
          type: string
          enum: [drop, keep]
        split:
          description: Makes a motif of each separate drawing in the art.
          type: boolean
        piece:
          description: Takes only this one of the separate drawings, from 1 in reading order.
          type: integer
          minimum: 1
          maximum: 100000
    OrientationName:
      type: string
      enum: [fixed, random, cycle, radial, flow]
    OrientationObject:
      oneOf:
        - { $ref: '#/components/schemas/FixedOrientation' }
        - { $ref: '#/components/schemas/RandomOrientation' }
        - { $ref: '#/components/schemas/CycleOrientation' }
        - { $ref: '#/components/schemas/RadialOrientation' }
        - { $ref: '#/components/schemas/FlowOrientation' }
    FixedOrientation:
      description: All the same way.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [fixed]
        angle:
          description: 'Degrees, clockwise. Default: `0`.'
          type: number
          minimum: -3600
          maximum: 3600
    RandomOrientation:
      description: Tossed every way, or within a range.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [random]
        angle:
          description: 'The middle of the range, in degrees clockwise: 0 unless given.'
          type: number
          minimum: -3600
          maximum: 3600
        range:
          description: 'Up to this many degrees either side: 180 unless given.'
          type: number
          minimum: 0
          maximum: 180
    CycleOrientation:
      description: A few angles in turn.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [cycle]
        angles:
          description: 'Degrees, clockwise. Default: `[0,90,180,270]`.'
          type: array
          items:
            type: number
            minimum: -3600
            maximum: 3600
    RadialOrientation:
      description: Pointing away from the centre.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [radial]
        angle:
          description: 'Degrees, clockwise from outward. Default: `0`.'
          type: number
          minimum: -3600
          maximum: 3600
    FlowOrientation:
      description: Following a smooth current.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [flow]
        angle:
          description: 'Degrees, clockwise from downstream. Default: `0`.'
          type: number
          minimum: -3600
          maximum: 3600
        seed:
          description: Picks the field, instead of the spec's seed.
          type: [integer, string]
        waves:
          description: The field, as a sum of sine waves.
          type: array
          items: { $ref: '#/components/schemas/Wave' }
    DensityName:
      type: string
      enum: [uniform, linear, radial, image]
    DensityObject:
      oneOf:
        - { $ref: '#/components/schemas/UniformDensity' }
        - { $ref: '#/components/schemas/LinearDensity' }
        - { $ref: '#/components/schemas/RadialDensity' }
        - { $ref: '#/components/schemas/ImageDensity' }
    UniformDensity:
      description: Everywhere alike.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [uniform]
    LinearDensity:
      description: Crowded at one side.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [linear]
        angle:
          description: 'Degrees, clockwise from left to right. Default: `0`.'
          type: number
          minimum: -3600
          maximum: 3600
        from:
          description: 'The preference at the start. Default: `1`.'
          type: number
          minimum: 0
          maximum: 1
        to:
          description: 'The preference at the end. Default: `0`.'
          type: number
          minimum: 0
          maximum: 1
    RadialDensity:
      description: Crowded around a point.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [radial]
        center:
          description: '[x, y], from 0 to 1 across and down the tile. Default: `[0.5,0.5]`.'
          $ref: '#/components/schemas/Point'
        from:
          description: 'The preference at the centre. Default: `1`.'
          type: number
          minimum: 0
          maximum: 1
        to:
          description: 'The preference at the farthest corner. Default: `0`.'
          type: number
          minimum: 0
          maximum: 1
    ImageDensity:
      description: Crowded where a picture is dark.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [image]
        id:
          description: An upload's id.
          type: string
        from:
          description: 'The preference on black. Default: `1`.'
          type: number
          minimum: 0
          maximum: 1
        to:
          description: 'The preference on white. Default: `0`.'
          type: number
          minimum: 0
          maximum: 1
    SchemeName:
      type: string
      enum:
        [
          cycle,
          random,
          gamut,
          walk,
          log-periodic,
          orientation,
          motif,
          region,
          rank,
          site,
          position,
          image,
          original,
        ]
    SchemeObject:
      oneOf:
        - { $ref: '#/components/schemas/PlainScheme' }
        - { $ref: '#/components/schemas/WalkScheme' }
        - { $ref: '#/components/schemas/LogPeriodicScheme' }
        - { $ref: '#/components/schemas/OrientationScheme' }
        - { $ref: '#/components/schemas/SiteScheme' }
        - { $ref: '#/components/schemas/PositionScheme' }
        - { $ref: '#/components/schemas/ImageScheme' }
    PlainScheme:
      description: |-
        `cycle`: The palette's colours in turn.

        `random`: The palette's colours at random.

        `gamut`: Random blends along the palette.

        `motif`: A colour for each motif of the list.

        `region`: A colour for each region.

        `rank`: By how deep motifs nest in a hollow one.

        `original`: Art keeps its own colours; plain shapes take the palette.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [cycle, random, gamut, motif, region, rank, original]
        palette:
          description: A palette's name, or a list of colours.
          anyOf:
            - type: string
            - type: array
              items: { $ref: '#/components/schemas/Color' }
        accent:
          description: The second colour, or one for each of the palette's.
          anyOf:
            - { $ref: '#/components/schemas/Color' }
            - type: array
              items: { $ref: '#/components/schemas/Color' }
    WalkScheme:
      description: A random walk round the palette as motifs shrink.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [walk]
        palette:
          description: A palette's name, or a list of colours.
          anyOf:
            - type: string
            - type: array
              items: { $ref: '#/components/schemas/Color' }
        accent:
          description: The second colour, or one for each of the palette's.
          anyOf:
            - { $ref: '#/components/schemas/Color' }
            - type: array
              items: { $ref: '#/components/schemas/Color' }
        step:
          description: 'The longest step, as a share of the palette. Default: `0.08`.'
          type: number
          minimum: 0
          maximum: 1
    LogPeriodicScheme:
      description: By size, round and round the palette.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [log-periodic]
        palette:
          description: A palette's name, or a list of colours.
          anyOf:
            - type: string
            - type: array
              items: { $ref: '#/components/schemas/Color' }
        accent:
          description: The second colour, or one for each of the palette's.
          anyOf:
            - { $ref: '#/components/schemas/Color' }
            - type: array
              items: { $ref: '#/components/schemas/Color' }
        period:
          description: 'The ratio of sizes at which the colours come round again. Default: `4`.'
          type: number
          minimum: 1.01
          maximum: 10000
        blend:
          description: "Use the colours between the palette's too. Default: `true`."
          type: boolean
    OrientationScheme:
      description: By the way each motif faces.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [orientation]
        palette:
          description: A palette's name, or a list of colours.
          anyOf:
            - type: string
            - type: array
              items: { $ref: '#/components/schemas/Color' }
        accent:
          description: The second colour, or one for each of the palette's.
          anyOf:
            - { $ref: '#/components/schemas/Color' }
            - type: array
              items: { $ref: '#/components/schemas/Color' }
        period:
          description: 'The degrees after which the colours come round again. Default: `360`.'
          type: number
          minimum: 1
          maximum: 360
        blend:
          description: "Use the colours between the palette's too. Default: `true`."
          type: boolean
    SiteScheme:
      description: Picks out motifs on rotation points and mirrors.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [site]
        palette:
          description: A palette's name, or a list of colours.
          anyOf:
            - type: string
            - type: array
              items: { $ref: '#/components/schemas/Color' }
        accent:
          description: The second colour, or one for each of the palette's.
          anyOf:
            - { $ref: '#/components/schemas/Color' }
            - type: array
              items: { $ref: '#/components/schemas/Color' }
        sixfold:
          description: The colour on 6-fold rotation points.
          $ref: '#/components/schemas/Color'
        fourfold:
          description: The colour on 4-fold rotation points.
          $ref: '#/components/schemas/Color'
        threefold:
          description: The colour on 3-fold rotation points.
          $ref: '#/components/schemas/Color'
        twofold:
          description: The colour on 2-fold rotation points.
          $ref: '#/components/schemas/Color'
        mirror:
          description: The colour on mirrors.
          $ref: '#/components/schemas/Color'
        site_accent:
          description: The second colour on all of those.
          $ref: '#/components/schemas/Color'
    PositionScheme:
      description: A gradient over the tile.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [position]
        palette:
          description: A palette's name, or a list of colours.
          anyOf:
            - type: string
            - type: array
              items: { $ref: '#/components/schemas/Color' }
        accent:
          description: The second colour, or one for each of the palette's.
          anyOf:
            - { $ref: '#/components/schemas/Color' }
            - type: array
              items: { $ref: '#/components/schemas/Color' }
        center:
          description: Rings about [x, y], from 0 to 1 across and down.
          $ref: '#/components/schemas/Point'
        angle:
          description: Bands instead, in degrees clockwise from left to right.
          type: number
          minimum: -3600
          maximum: 3600
        jitter:
          description: 'Random scatter, as a share of the palette. Default: `0.1`.'
          type: number
          minimum: 0
          maximum: 1
        blend:
          description: "Use the colours between the palette's too. Default: `true`."
          type: boolean
    ImageScheme:
      description: From a picture laid over the tile.
      type: object
      required: [type]
      properties:
        type:
          type: string
          enum: [image]
        id:
          description: An upload's id.
          type: string
        palette:
          description: A palette's name, or a list of colours.
          anyOf:
            - type: string
            - type: array
              items: { $ref: '#/components/schemas/Color' }
        accent:
          description: The second colour, or one for each of the palette's.
          anyOf:
            - { $ref: '#/components/schemas/Color' }
            - type: array
              items: { $ref: '#/components/schemas/Color' }
