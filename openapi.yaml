openapi: 3.1.0
info:
  title: Gasket
  version: 1.0.0
  summary: Seamless fractal patterns from a JSON spec.
  description: |
    Gasket fills a region with ever smaller, randomly placed copies of a motif, by Doug Dunham and
    John Shier's area rule, with any of the 17 wallpaper symmetries.

    Send a spec to `/v1/render.png` to get a picture in one request. Or send it to `/v1/jobs`, and
    then fetch the job's pictures in any size, format and colourway.

    Every error is an RFC 9457 problem with a stable `code` and a `detail` that says what to change.
    Every `GET` route also answers `HEAD`. Every reply has an `X-Request-Id`, which is in the log.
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
      - $ref: '#/components/parameters/background'
      - $ref: '#/components/parameters/indexed'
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
        - $ref: '#/components/parameters/background'
        - $ref: '#/components/parameters/indexed'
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
        256 px tiles for Leaflet and OpenSeadragon, sharp at any depth. Each level doubles the
        scale of the one before.
      security: [{ key: [] }, { signedLink: [] }, {}]
      parameters:
        - name: z
          in: path
          required: true
          description: The level, from 0.
          schema: { type: integer, minimum: 0 }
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
        - $ref: '#/components/parameters/background'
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

  /v1/assets:
    post:
      tags: [Uploads]
      operationId: createAsset
      summary: Upload a drawing
      description: |
        An SVG, PNG or JPEG, as the raw body or as the one file of a multipart form. The format is
        read from the bytes. Use it in a spec as `{"type":"asset","id":"..."}`.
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
              schema: { $ref: '#/components/schemas/Asset' }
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
              schema: { $ref: '#/components/schemas/Asset' }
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
      summary: List shapes, groups, palettes, presets and limits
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
      description: The kind of file.
      schema: { type: string, enum: [png, svg, pdf, tif] }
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
      description: Pixels, or a length in `in`, `cm` or `mm`. The default is 1024 pixels.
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
      description: The size of one repeat. Repeats fill `width` by `height`.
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
      description: Read as JSON whatever its `Content-Type`. An empty body means `{}`.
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
      description: The request is readable but wrong, or the search ran out of room (`halted`).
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
        version: { type: string, examples: [1.0.0] }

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
      required: [count, fill, dimension, trials, restarts, seconds]
      properties:
        count:
          type: integer
          description: Motifs in the sequence, summed over regions. Symmetric copies do not count.
        fill: { type: number, description: The share of the regions that motifs cover. }
        dimension: { type: number, description: 'The fractal dimension, 2 / c.' }
        trials: { type: number, description: How many trials the papers' search would need. }
        gasket_ratio:
          type: number
          description: Free area over the last motif's diameter times the total perimeter.
        restarts: { type: integer, description: How often the search began again. }
        seconds: { type: number, description: The time that placing took. }
    Links:
      description: Paths on this server. With keys, all but `self` are signed and need no key.
      type: object
      additionalProperties: false
      required: [self, png, svg, pdf, tif, layout, zoom, events]
      properties:
        self: { type: string }
        png: { type: string }
        svg: { type: string }
        pdf: { type: string }
        tif: { type: string }
        layout: { type: string }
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
      required: [id, format, width, height, colors, warnings]
      properties:
        id: { type: string }
        format: { type: string }
        width: { type: number }
        height: { type: number }
        colors: { description: The art's own colours. }
        warnings: { type: array, items: { type: string } }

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
        tile:
          type: object
          required: [width, height]
          properties:
            width: { type: number }
            height: { type: number }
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
                  lead_areas: { type: array, items: { type: number } }
        shapes:
          description: Exactly what the search kept clear, `gap` included.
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

    Named:
      description: One choice in the catalog.
      type: object
      additionalProperties: true
      required: [name]
      properties:
        name: { type: string }
        summary: { type: string }
    Catalog:
      type: object
      additionalProperties: true
      required: [motifs, symmetries, palettes, presets, limits]
      properties:
        motifs: { type: array, items: { $ref: '#/components/schemas/Named' } }
        symmetries: { type: array, items: { $ref: '#/components/schemas/Named' } }
        palettes: { type: array, items: { $ref: '#/components/schemas/Named' } }
        presets: { type: array, items: { $ref: '#/components/schemas/Named' } }
        limits: { type: object, additionalProperties: { type: integer } }

    Choice:
      description: A name, or an object with that name as its `type` and its parameters.
      anyOf:
        - type: string
        - type: object
          additionalProperties: true
          properties:
            type: { type: string }
    Shapes:
      anyOf:
        - $ref: '#/components/schemas/Choice'
        - { type: array, items: { $ref: '#/components/schemas/Choice' } }
    Spec:
      description: Every field is optional, and `{}` gives a handsome pattern.
      type: object
      additionalProperties: false
      properties:
        preset: { type: string, description: A named spec. The other fields override it. }
        motif: { $ref: '#/components/schemas/Shapes' }
        region: { $ref: '#/components/schemas/Shapes' }
        symmetry: { type: string }
        repeat: { type: string, enum: [basic, half-drop, half-brick] }
        mirrors: { type: string, enum: [center, avoid, cross] }
        c: { type: [number, string] }
        'N': { type: [number, string] }
        first_area: { type: number }
        lead_areas: { type: array, items: { type: number } }
        seed: { type: [integer, string] }
        count: { type: integer }
        fill: { type: number }
        min_size: { type: number }
        orientation: { $ref: '#/components/schemas/Choice' }
        density: { $ref: '#/components/schemas/Choice' }
        gap: { type: number }
        color: { $ref: '#/components/schemas/Shapes' }
        background: { type: string }
        engine: { type: integer }
        webhook: { type: string }
