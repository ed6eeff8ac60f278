openapi: 3.1.0
info:
  title: Cashops API
  version: '1'
  description: 'Forecasts in, plans and ledgers out. Send a bank''s key as `Authorization:
    Bearer KEY`. Quantities are bricks of 1,000 notes, and money is a decimal string
    in dollars.'
paths:
  /api/v1/banks/{bank}/:
    get:
      operationId: bank_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      tags:
      - bank
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Bank'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: bank_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - bank
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedBankRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Bank'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/accuracy/:
    get:
      operationId: accuracy_retrieve
      description: |-
        How well past forecasts did beside weekday means, by vault and by week. What is unknown is null.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: by
        schema:
          enum:
          - vault
          - week
          type: string
          default: vault
          minLength: 1
        description: The rows of a CSV or xlsx answer.
      - in: query
        name: date
        schema:
          type: string
          format: date
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - in: query
        name: weeks
        schema:
          type: integer
          maximum: 104
          minimum: 1
          default: 13
        description: Calendar weeks, up to that of `date`.
      tags:
      - accuracy
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Accuracy'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/actuals/:
    get:
      operationId: actuals_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: day
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: day_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: day_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - in: query
        name: kind
        schema:
          type: string
          enum:
          - deposit
          - from_custodial
          - order
          - to_custodial
          - transfer
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: reference
        schema:
          type: string
      - in: query
        name: vault
        schema:
          type: string
        description: The code of a vault at either end.
      tags:
      - actuals
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedActualList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: actuals_create
      description: |-
        Record shipments, Fed transactions and custodial moves, planned or not, all or nothing.

        Role: planner.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - actuals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EntriesRequest'
        required: true
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Recorded'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/actuals/{id}/:
    get:
      operationId: actuals_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - actuals
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Actual'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/actuals/{id}/reverse/:
    post:
      operationId: actuals_reverse
      description: |-
        Undo an entry with an opposite one, which opens its order again. Entries are never changed or deleted.

        Role: planner.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - actuals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReversalRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Reversed'
          description: Created
          headers:
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/actuals/import/:
    post:
      operationId: actuals_upload
      description: |-
        Add and update many at once, all or nothing.

        Role: planner.
      parameters:
      - in: query
        name: accept_doubts
        schema:
          type: boolean
        description: Say that the file is right whatever is doubted of it. The audit
          log keeps what was accepted.
      - in: query
        name: answers
        schema:
          type: string
          examples:
          - '{"column:amt": "skip"}'
        description: Answers to the file's questions, by key. The bank remembers them
          for this kind of file. Write the object as JSON.
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: blank
        schema:
          enum:
          - zero
          type: string
          minLength: 1
        description: What a blank amount means.
      - in: query
        name: date_order
        schema:
          enum:
          - month-first
          - day-first
          type: string
          minLength: 1
        description: How to read a date such as 03/04/2026.
      - in: query
        name: decimal_mark
        schema:
          enum:
          - point
          - comma
          type: string
          minLength: 1
        description: How to read a number such as 1.200 or 1,200.
      - in: query
        name: dry_run
        schema:
          type: boolean
        description: Check everything, and store nothing.
      - in: query
        name: encoding
        schema:
          type: string
          minLength: 1
          maxLength: 100
        description: The text encoding of a CSV file, such as cp1250.
      - in: query
        name: label
        schema:
          type: string
          minLength: 1
          maxLength: 200
        description: In place of the file's name.
      - in: query
        name: remember
        schema:
          type: boolean
        description: False keeps the answers for this file alone.
      - in: query
        name: repeats
        schema:
          enum:
          - sum
          - last
          type: string
          minLength: 1
        description: 'What to do with rows that repeat each other: add their amounts,
          or keep the last.'
      - in: query
        name: sheet
        schema:
          type: string
          minLength: 1
          maxLength: 100
        description: The name of the worksheet to read.
      - in: query
        name: unit
        schema:
          enum:
          - bricks
          - dollars
          type: string
          minLength: 1
        description: What amounts are counted in, where the heading does not say.
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - actuals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TableRequest'
          multipart/form-data:
            schema:
              type: object
              required:
              - file
              properties:
                file:
                  type: string
                  format: binary
          text/csv:
            schema:
              type: string
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              format: binary
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: Created
        '200':
          description: A dry run
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/actuals/unconfirmed/:
    get:
      operationId: actuals_unconfirmed
      description: |-
        What was released on `date`, or today, and has no entry yet. Until it has, it is taken to have run.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: date
        schema:
          type: string
          format: date
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      tags:
      - actuals
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMovementList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/arrivals/:
    get:
      operationId: arrivals_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: day
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: day_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: day_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - in: query
        name: denomination
        schema:
          type: string
        description: The denomination's code.
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: vault
        schema:
          type: string
        description: The vault's code.
      tags:
      - arrivals
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedArrivalList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: arrivals_create
      description: 'Role: planner.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - arrivals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ArrivalRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Arrival'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/arrivals/{id}/:
    get:
      operationId: arrivals_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - arrivals
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Arrival'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: arrivals_partial_update
      description: 'Role: planner.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - arrivals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedArrivalRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Arrival'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
    delete:
      operationId: arrivals_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: planner.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - arrivals
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/calendar-days/:
    get:
      operationId: calendar_days_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: day
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: day_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: day_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      tags:
      - calendar-days
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCalendarDayList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: calendar_days_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - calendar-days
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CalendarDayRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CalendarDay'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/calendar-days/{id}/:
    get:
      operationId: calendar_days_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - calendar-days
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CalendarDay'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: calendar_days_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - calendar-days
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCalendarDayRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CalendarDay'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: calendar_days_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - calendar-days
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/carriers/:
    get:
      operationId: carriers_list
      description: 'Role: viewer.'
      parameters:
      - in: query
        name: active
        schema:
          type: boolean
          enum:
          - 'false'
          - 'true'
        description: |+
          Clear this to retire it: new plans leave it out.

      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: code
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      tags:
      - carriers
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCarrierList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: carriers_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - carriers
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CarrierRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Carrier'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/carriers/{id}/:
    get:
      operationId: carriers_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - carriers
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Carrier'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: carriers_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - carriers
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCarrierRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Carrier'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: carriers_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - carriers
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/carry-costs/:
    get:
      operationId: carry_costs_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: denomination
        schema:
          type: string
        description: The denomination's code.
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      tags:
      - carry-costs
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCarryCostList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: carry_costs_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - carry-costs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CarryCostRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CarryCost'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/carry-costs/{id}/:
    get:
      operationId: carry_costs_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - carry-costs
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CarryCost'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: carry_costs_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - carry-costs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCarryCostRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CarryCost'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: carry_costs_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - carry-costs
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/closures/:
    get:
      operationId: closures_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: day
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: day_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: day_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - in: query
        name: denomination
        schema:
          type: string
        description: The denomination's code.
      - in: query
        name: lane
        schema:
          type: integer
        description: The lane's ID.
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: route
        schema:
          type: integer
        description: The route's ID.
      - in: query
        name: vault
        schema:
          type: string
        description: The vault's code.
      tags:
      - closures
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedClosureList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: closures_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - closures
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ClosureRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Closure'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/closures/{id}/:
    get:
      operationId: closures_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - closures
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Closure'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: closures_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - closures
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedClosureRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Closure'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: closures_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - closures
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/closures/export/:
    get:
      operationId: closures_export
      description: |-
        A file that imports again unchanged.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - xlsx
      tags:
      - closures
      security:
      - key: []
      responses:
        '200':
          description: OK
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/closures/import/:
    post:
      operationId: closures_upload
      description: |-
        Add and update many at once, all or nothing.

        Role: admin.
      parameters:
      - in: query
        name: accept_doubts
        schema:
          type: boolean
        description: Say that the file is right whatever is doubted of it. The audit
          log keeps what was accepted.
      - in: query
        name: answers
        schema:
          type: string
          examples:
          - '{"column:amt": "skip"}'
        description: Answers to the file's questions, by key. The bank remembers them
          for this kind of file. Write the object as JSON.
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: blank
        schema:
          enum:
          - zero
          type: string
          minLength: 1
        description: What a blank amount means.
      - in: query
        name: date_order
        schema:
          enum:
          - month-first
          - day-first
          type: string
          minLength: 1
        description: How to read a date such as 03/04/2026.
      - in: query
        name: decimal_mark
        schema:
          enum:
          - point
          - comma
          type: string
          minLength: 1
        description: How to read a number such as 1.200 or 1,200.
      - in: query
        name: dry_run
        schema:
          type: boolean
        description: Check everything, and store nothing.
      - in: query
        name: encoding
        schema:
          type: string
          minLength: 1
          maxLength: 100
        description: The text encoding of a CSV file, such as cp1250.
      - in: query
        name: label
        schema:
          type: string
          minLength: 1
          maxLength: 200
        description: In place of the file's name.
      - in: query
        name: remember
        schema:
          type: boolean
        description: False keeps the answers for this file alone.
      - in: query
        name: repeats
        schema:
          enum:
          - sum
          - last
          type: string
          minLength: 1
        description: 'What to do with rows that repeat each other: add their amounts,
          or keep the last.'
      - in: query
        name: sheet
        schema:
          type: string
          minLength: 1
          maxLength: 100
        description: The name of the worksheet to read.
      - in: query
        name: unit
        schema:
          enum:
          - bricks
          - dollars
          type: string
          minLength: 1
        description: What amounts are counted in, where the heading does not say.
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - closures
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TableRequest'
          multipart/form-data:
            schema:
              type: object
              required:
              - file
              properties:
                file:
                  type: string
                  format: binary
          text/csv:
            schema:
              type: string
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              format: binary
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: Created
        '200':
          description: A dry run
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/commitments/:
    get:
      operationId: commitments_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: day
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: day_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: day_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - in: query
        name: from
        schema:
          type: string
        description: A vault's code, or FED.
      - in: query
        name: lane
        schema:
          type: integer
        description: The lane's ID.
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: route
        schema:
          type: integer
        description: The route's ID.
      - in: query
        name: to
        schema:
          type: string
        description: A vault's code, or FED.
      tags:
      - commitments
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCommitmentList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: commitments_create
      description: 'Role: planner.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - commitments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CommitmentRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Commitment'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/commitments/{id}/:
    get:
      operationId: commitments_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - commitments
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Commitment'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: commitments_partial_update
      description: 'Role: planner.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - commitments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCommitmentRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Commitment'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
    delete:
      operationId: commitments_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: planner.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - commitments
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/contracts/:
    get:
      operationId: contracts_list
      description: 'Role: viewer.'
      parameters:
      - in: query
        name: active
        schema:
          type: boolean
          enum:
          - 'false'
          - 'true'
        description: |+
          Clear this to retire it: new plans leave it out.

      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: carrier
        schema:
          type: string
        description: The carrier's code.
      - in: query
        name: code
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      tags:
      - contracts
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedContractList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: contracts_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - contracts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ContractRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Contract'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/contracts/{id}/:
    get:
      operationId: contracts_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - contracts
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Contract'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: contracts_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - contracts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedContractRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Contract'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: contracts_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - contracts
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/custodial-caps/:
    get:
      operationId: custodial_caps_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: denomination
        schema:
          type: string
        description: The denomination's code.
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: vault
        schema:
          type: string
        description: The vault's code.
      tags:
      - custodial-caps
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCustodialCapList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: custodial_caps_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - custodial-caps
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CustodialCapRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CustodialCap'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/custodial-caps/{id}/:
    get:
      operationId: custodial_caps_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - custodial-caps
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CustodialCap'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: custodial_caps_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - custodial-caps
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCustodialCapRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CustodialCap'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: custodial_caps_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - custodial-caps
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/custodial-caps/export/:
    get:
      operationId: custodial_caps_export
      description: |-
        A file that imports again unchanged.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - xlsx
      tags:
      - custodial-caps
      security:
      - key: []
      responses:
        '200':
          description: OK
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/custodial-caps/import/:
    post:
      operationId: custodial_caps_upload
      description: |-
        Add and update many at once, all or nothing.

        Role: admin.
      parameters:
      - in: query
        name: accept_doubts
        schema:
          type: boolean
        description: Say that the file is right whatever is doubted of it. The audit
          log keeps what was accepted.
      - in: query
        name: answers
        schema:
          type: string
          examples:
          - '{"column:amt": "skip"}'
        description: Answers to the file's questions, by key. The bank remembers them
          for this kind of file. Write the object as JSON.
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: blank
        schema:
          enum:
          - zero
          type: string
          minLength: 1
        description: What a blank amount means.
      - in: query
        name: date_order
        schema:
          enum:
          - month-first
          - day-first
          type: string
          minLength: 1
        description: How to read a date such as 03/04/2026.
      - in: query
        name: decimal_mark
        schema:
          enum:
          - point
          - comma
          type: string
          minLength: 1
        description: How to read a number such as 1.200 or 1,200.
      - in: query
        name: dry_run
        schema:
          type: boolean
        description: Check everything, and store nothing.
      - in: query
        name: encoding
        schema:
          type: string
          minLength: 1
          maxLength: 100
        description: The text encoding of a CSV file, such as cp1250.
      - in: query
        name: label
        schema:
          type: string
          minLength: 1
          maxLength: 200
        description: In place of the file's name.
      - in: query
        name: remember
        schema:
          type: boolean
        description: False keeps the answers for this file alone.
      - in: query
        name: repeats
        schema:
          enum:
          - sum
          - last
          type: string
          minLength: 1
        description: 'What to do with rows that repeat each other: add their amounts,
          or keep the last.'
      - in: query
        name: sheet
        schema:
          type: string
          minLength: 1
          maxLength: 100
        description: The name of the worksheet to read.
      - in: query
        name: unit
        schema:
          enum:
          - bricks
          - dollars
          type: string
          minLength: 1
        description: What amounts are counted in, where the heading does not say.
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - custodial-caps
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TableRequest'
          multipart/form-data:
            schema:
              type: object
              required:
              - file
              properties:
                file:
                  type: string
                  format: binary
          text/csv:
            schema:
              type: string
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              format: binary
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: Created
        '200':
          description: A dry run
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/dated-events/:
    get:
      operationId: dated_events_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: day
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: day_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: day_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - in: query
        name: name
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: vault
        schema:
          type: string
        description: The vault's code.
      tags:
      - dated-events
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDatedEventList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: dated_events_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - dated-events
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DatedEventRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DatedEvent'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/dated-events/{id}/:
    get:
      operationId: dated_events_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - dated-events
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DatedEvent'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: dated_events_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - dated-events
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedDatedEventRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DatedEvent'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: dated_events_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - dated-events
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/dated-stock-levels/:
    get:
      operationId: dated_stock_levels_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: denomination
        schema:
          type: string
        description: The denomination's code.
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: vault
        schema:
          type: string
        description: The vault's code.
      tags:
      - dated-stock-levels
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDatedStockLevelList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: dated_stock_levels_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - dated-stock-levels
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DatedStockLevelRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DatedStockLevel'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/dated-stock-levels/{id}/:
    get:
      operationId: dated_stock_levels_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - dated-stock-levels
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DatedStockLevel'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: dated_stock_levels_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - dated-stock-levels
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedDatedStockLevelRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DatedStockLevel'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: dated_stock_levels_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - dated-stock-levels
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/day-prices/:
    get:
      operationId: day_prices_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: day
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: day_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: day_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - in: query
        name: denomination
        schema:
          type: string
        description: The denomination's code.
      - in: query
        name: lane
        schema:
          type: integer
        description: The lane's ID.
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: route
        schema:
          type: integer
        description: The route's ID.
      tags:
      - day-prices
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDayPriceList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: day_prices_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - day-prices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DayPriceRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DayPrice'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/day-prices/{id}/:
    get:
      operationId: day_prices_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - day-prices
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DayPrice'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: day_prices_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - day-prices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedDayPriceRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DayPrice'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: day_prices_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - day-prices
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/denomination-prices/:
    get:
      operationId: denomination_prices_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: denomination
        schema:
          type: string
        description: The denomination's code.
      - in: query
        name: lane
        schema:
          type: integer
        description: The lane's ID.
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: route
        schema:
          type: integer
        description: The route's ID.
      tags:
      - denomination-prices
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDenominationPriceList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: denomination_prices_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - denomination-prices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DenominationPriceRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DenominationPrice'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/denomination-prices/{id}/:
    get:
      operationId: denomination_prices_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - denomination-prices
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DenominationPrice'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: denomination_prices_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - denomination-prices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedDenominationPriceRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DenominationPrice'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: denomination_prices_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - denomination-prices
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/denominations/:
    get:
      operationId: denominations_list
      description: 'Role: viewer.'
      parameters:
      - in: query
        name: active
        schema:
          type: boolean
          enum:
          - 'false'
          - 'true'
        description: |+
          Clear this to retire it: new plans leave it out.

      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: code
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      tags:
      - denominations
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDenominationList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: denominations_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - denominations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DenominationRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Denomination'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/denominations/{id}/:
    get:
      operationId: denominations_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - denominations
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Denomination'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: denominations_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - denominations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedDenominationRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Denomination'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: denominations_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - denominations
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/fee-policies/:
    get:
      operationId: fee_policies_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      tags:
      - fee-policies
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedFeePolicyList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: fee_policies_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - fee-policies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FeePolicyRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FeePolicy'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/fee-policies/{id}/:
    get:
      operationId: fee_policies_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - fee-policies
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FeePolicy'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: fee_policies_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - fee-policies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedFeePolicyRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FeePolicy'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: fee_policies_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - fee-policies
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/fees/:
    get:
      operationId: fees_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: denomination
        schema:
          type: string
        description: The denomination's code.
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: policy
        schema:
          type: integer
        description: The policy's ID.
      tags:
      - fees
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedFeeList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: fees_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - fees
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FeeRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Fee'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/fees/{id}/:
    get:
      operationId: fees_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - fees
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Fee'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: fees_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - fees
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedFeeRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Fee'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: fees_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - fees
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/fit-shares/:
    get:
      operationId: fit_shares_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: denomination
        schema:
          type: string
        description: The denomination's code.
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: zone
        schema:
          type: string
        description: The zone's code.
      tags:
      - fit-shares
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedFitShareList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: fit_shares_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - fit-shares
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FitShareRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FitShare'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/fit-shares/{id}/:
    get:
      operationId: fit_shares_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - fit-shares
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FitShare'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: fit_shares_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - fit-shares
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedFitShareRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FitShare'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: fit_shares_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - fit-shares
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/flows/:
    get:
      operationId: flows_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: day
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: day_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: day_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - in: query
        name: denomination
        schema:
          type: string
        description: The denomination's code.
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: vault
        schema:
          type: string
        description: The vault's code.
      tags:
      - flows
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedActualFlowList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: flows_create
      description: |-
        Record what customers really paid in and drew, in the layout of a forecast.

        Role: planner.
      parameters:
      - in: query
        name: accept_doubts
        schema:
          type: boolean
        description: Say that the file is right whatever is doubted of it. The audit
          log keeps what was accepted.
      - in: query
        name: answers
        schema:
          type: string
          examples:
          - '{"column:amt": "skip"}'
        description: Answers to the file's questions, by key. The bank remembers them
          for this kind of file. Write the object as JSON.
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: blank
        schema:
          enum:
          - zero
          type: string
          minLength: 1
        description: What a blank amount means.
      - in: query
        name: date_order
        schema:
          enum:
          - month-first
          - day-first
          type: string
          minLength: 1
        description: How to read a date such as 03/04/2026.
      - in: query
        name: decimal_mark
        schema:
          enum:
          - point
          - comma
          type: string
          minLength: 1
        description: How to read a number such as 1.200 or 1,200.
      - in: query
        name: dry_run
        schema:
          type: boolean
        description: Check everything, and store nothing.
      - in: query
        name: encoding
        schema:
          type: string
          minLength: 1
          maxLength: 100
        description: The text encoding of a CSV file, such as cp1250.
      - in: query
        name: label
        schema:
          type: string
          minLength: 1
          maxLength: 200
        description: In place of the file's name.
      - in: query
        name: remember
        schema:
          type: boolean
        description: False keeps the answers for this file alone.
      - in: query
        name: repeats
        schema:
          enum:
          - sum
          - last
          type: string
          minLength: 1
        description: 'What to do with rows that repeat each other: add their amounts,
          or keep the last.'
      - in: query
        name: sheet
        schema:
          type: string
          minLength: 1
          maxLength: 100
        description: The name of the worksheet to read.
      - in: query
        name: unit
        schema:
          enum:
          - bricks
          - dollars
          type: string
          minLength: 1
        description: What amounts are counted in, where the heading does not say.
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - flows
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TableRequest'
          multipart/form-data:
            schema:
              type: object
              required:
              - file
              properties:
                file:
                  type: string
                  format: binary
          text/csv:
            schema:
              type: string
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              format: binary
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: Created
        '200':
          description: A dry run
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/forecast-jobs/:
    get:
      operationId: forecast_jobs_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: date
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: date_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: date_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      tags:
      - forecast-jobs
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedForecastJobList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: forecast_jobs_create
      description: |-
        Have a worker make a new version from the recorded flows. `{}` is a whole request.

        Role: planner.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - forecast-jobs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewForecastJobRequest'
      security:
      - key: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ForecastJob'
          description: Accepted
          headers:
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/forecast-jobs/{id}/:
    get:
      operationId: forecast_jobs_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - forecast-jobs
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ForecastJob'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/forecasts/:
    get:
      operationId: forecasts_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: number
        schema:
          type: integer
        description: The version's number in the bank.
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      tags:
      - forecasts
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedForecastVersionList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: forecasts_create
      description: |-
        Store a new version, all or nothing.

        Role: planner.
      parameters:
      - in: query
        name: accept_doubts
        schema:
          type: boolean
        description: Say that the file is right whatever is doubted of it. The audit
          log keeps what was accepted.
      - in: query
        name: answers
        schema:
          type: string
          examples:
          - '{"column:amt": "skip"}'
        description: Answers to the file's questions, by key. The bank remembers them
          for this kind of file. Write the object as JSON.
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: blank
        schema:
          enum:
          - zero
          type: string
          minLength: 1
        description: What a blank amount means.
      - in: query
        name: date_order
        schema:
          enum:
          - month-first
          - day-first
          type: string
          minLength: 1
        description: How to read a date such as 03/04/2026.
      - in: query
        name: decimal_mark
        schema:
          enum:
          - point
          - comma
          type: string
          minLength: 1
        description: How to read a number such as 1.200 or 1,200.
      - in: query
        name: dry_run
        schema:
          type: boolean
        description: Check everything, and store nothing.
      - in: query
        name: encoding
        schema:
          type: string
          minLength: 1
          maxLength: 100
        description: The text encoding of a CSV file, such as cp1250.
      - in: query
        name: label
        schema:
          type: string
          minLength: 1
          maxLength: 200
        description: In place of the file's name.
      - in: query
        name: remember
        schema:
          type: boolean
        description: False keeps the answers for this file alone.
      - in: query
        name: repeats
        schema:
          enum:
          - sum
          - last
          type: string
          minLength: 1
        description: 'What to do with rows that repeat each other: add their amounts,
          or keep the last.'
      - in: query
        name: sheet
        schema:
          type: string
          minLength: 1
          maxLength: 100
        description: The name of the worksheet to read.
      - in: query
        name: unit
        schema:
          enum:
          - bricks
          - dollars
          type: string
          minLength: 1
        description: What amounts are counted in, where the heading does not say.
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - forecasts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TableRequest'
          multipart/form-data:
            schema:
              type: object
              required:
              - file
              properties:
                file:
                  type: string
                  format: binary
          text/csv:
            schema:
              type: string
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              format: binary
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ForecastReport'
          description: Created
          headers:
            Location:
              schema:
                type: string
        '200':
          description: A dry run
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ForecastReport'
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/forecasts/{id}/:
    get:
      operationId: forecasts_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - forecasts
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ForecastVersion'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/forecasts/{id}/difference/:
    get:
      operationId: forecasts_difference
      description: |-
        What changed from the version `against`, or from the one before this.

        Role: viewer.
      parameters:
      - in: query
        name: against
        schema:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        description: The ID of the earlier one.
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      tags:
      - forecasts
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedForecastChangeList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/forecasts/{id}/export/:
    get:
      operationId: forecasts_export
      description: |-
        A file that imports again unchanged.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - xlsx
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - forecasts
      security:
      - key: []
      responses:
        '200':
          description: OK
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/forecasts/{id}/override/:
    post:
      operationId: forecasts_override
      description: |-
        Make a new version from this one, which must be the latest, with figures overridden or restored.

        Role: planner.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - forecasts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OverridingRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ForecastVersion'
          description: Created
          headers:
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/forecasts/{id}/overrides/:
    get:
      operationId: forecasts_overrides
      description: |-
        The overrides that stand in this version, with those carried from earlier ones.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      tags:
      - forecasts
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedForecastOverrideList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/forecasts/{version}/lines/:
    get:
      operationId: forecast_lines_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: day
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: day_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: day_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - in: query
        name: denomination
        schema:
          type: string
        description: The denomination's code.
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: vault
        schema:
          type: string
        description: The vault's code.
      - in: path
        name: version
        schema:
          type: integer
        required: true
      tags:
      - forecasts
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedForecastLineList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/interest-rates/:
    get:
      operationId: interest_rates_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      tags:
      - interest-rates
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInterestRateList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: interest_rates_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - interest-rates
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InterestRateRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InterestRate'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/interest-rates/{id}/:
    get:
      operationId: interest_rates_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - interest-rates
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InterestRate'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: interest_rates_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - interest-rates
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedInterestRateRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InterestRate'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: interest_rates_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - interest-rates
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/lanes/:
    get:
      operationId: lanes_list
      description: 'Role: viewer.'
      parameters:
      - in: query
        name: active
        schema:
          type: boolean
          enum:
          - 'false'
          - 'true'
        description: |+
          Clear this to retire it: new plans leave it out.

      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: code
        schema:
          type: string
      - in: query
        name: contract
        schema:
          type: string
        description: The contract's code.
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: from
        schema:
          type: string
        description: A vault's code, or FED.
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: to
        schema:
          type: string
        description: A vault's code, or FED.
      tags:
      - lanes
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedLaneList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: lanes_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - lanes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LaneRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Lane'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/lanes/{id}/:
    get:
      operationId: lanes_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - lanes
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Lane'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: lanes_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - lanes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedLaneRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Lane'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: lanes_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - lanes
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/lanes/export/:
    get:
      operationId: lanes_export
      description: |-
        A file that imports again unchanged.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - xlsx
      tags:
      - lanes
      security:
      - key: []
      responses:
        '200':
          description: OK
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/lanes/import/:
    post:
      operationId: lanes_upload
      description: |-
        Add and update many at once, all or nothing.

        Role: admin.
      parameters:
      - in: query
        name: accept_doubts
        schema:
          type: boolean
        description: Say that the file is right whatever is doubted of it. The audit
          log keeps what was accepted.
      - in: query
        name: answers
        schema:
          type: string
          examples:
          - '{"column:amt": "skip"}'
        description: Answers to the file's questions, by key. The bank remembers them
          for this kind of file. Write the object as JSON.
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: blank
        schema:
          enum:
          - zero
          type: string
          minLength: 1
        description: What a blank amount means.
      - in: query
        name: date_order
        schema:
          enum:
          - month-first
          - day-first
          type: string
          minLength: 1
        description: How to read a date such as 03/04/2026.
      - in: query
        name: decimal_mark
        schema:
          enum:
          - point
          - comma
          type: string
          minLength: 1
        description: How to read a number such as 1.200 or 1,200.
      - in: query
        name: dry_run
        schema:
          type: boolean
        description: Check everything, and store nothing.
      - in: query
        name: encoding
        schema:
          type: string
          minLength: 1
          maxLength: 100
        description: The text encoding of a CSV file, such as cp1250.
      - in: query
        name: label
        schema:
          type: string
          minLength: 1
          maxLength: 200
        description: In place of the file's name.
      - in: query
        name: remember
        schema:
          type: boolean
        description: False keeps the answers for this file alone.
      - in: query
        name: repeats
        schema:
          enum:
          - sum
          - last
          type: string
          minLength: 1
        description: 'What to do with rows that repeat each other: add their amounts,
          or keep the last.'
      - in: query
        name: sheet
        schema:
          type: string
          minLength: 1
          maxLength: 100
        description: The name of the worksheet to read.
      - in: query
        name: unit
        schema:
          enum:
          - bricks
          - dollars
          type: string
          minLength: 1
        description: What amounts are counted in, where the heading does not say.
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - lanes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TableRequest'
          multipart/form-data:
            schema:
              type: object
              required:
              - file
              properties:
                file:
                  type: string
                  format: binary
          text/csv:
            schema:
              type: string
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              format: binary
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: Created
        '200':
          description: A dry run
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/ledger/:
    get:
      operationId: ledger_retrieve
      description: |-
        Cross-shipping by zone and week, actual beside planned, for the quarter of `date` or the current one.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: date
        schema:
          type: string
          format: date
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      tags:
      - ledger
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BankLedger'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/log/:
    get:
      operationId: log_list
      description: 'Role: viewer.'
      parameters:
      - in: query
        name: action
        schema:
          type: string
      - in: query
        name: actor
        schema:
          type: string
      - in: query
        name: after
        schema:
          type: integer
        description: Entries after this sequence number.
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: date
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: date_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: date_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: subject
        schema:
          type: string
      tags:
      - log
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedLogEntryList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/members/:
    get:
      operationId: members_list
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      tags:
      - members
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMemberList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/openings/:
    get:
      operationId: openings_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: day
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: day_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: day_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: zone
        schema:
          type: string
        description: The zone's code.
      tags:
      - openings
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedOpeningList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: openings_create
      description: |-
        Say how a zone stood one morning, in place of any figures for the same morning.

        Role: planner.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - openings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OpeningRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Opening'
          description: Created
          headers:
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/openings/{id}/:
    get:
      operationId: openings_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - openings
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Opening'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/openings/{id}/reverse/:
    post:
      operationId: openings_reverse
      description: |-
        Undo the last setting of these figures. The log keeps both.

        Role: planner.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - openings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OpeningReversalRequest'
        required: true
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ReversedOpening'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/openings/import/:
    post:
      operationId: openings_upload
      description: |-
        Add and update many at once, all or nothing.

        Role: planner.
      parameters:
      - in: query
        name: accept_doubts
        schema:
          type: boolean
        description: Say that the file is right whatever is doubted of it. The audit
          log keeps what was accepted.
      - in: query
        name: answers
        schema:
          type: string
          examples:
          - '{"column:amt": "skip"}'
        description: Answers to the file's questions, by key. The bank remembers them
          for this kind of file. Write the object as JSON.
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: blank
        schema:
          enum:
          - zero
          type: string
          minLength: 1
        description: What a blank amount means.
      - in: query
        name: date_order
        schema:
          enum:
          - month-first
          - day-first
          type: string
          minLength: 1
        description: How to read a date such as 03/04/2026.
      - in: query
        name: decimal_mark
        schema:
          enum:
          - point
          - comma
          type: string
          minLength: 1
        description: How to read a number such as 1.200 or 1,200.
      - in: query
        name: dry_run
        schema:
          type: boolean
        description: Check everything, and store nothing.
      - in: query
        name: encoding
        schema:
          type: string
          minLength: 1
          maxLength: 100
        description: The text encoding of a CSV file, such as cp1250.
      - in: query
        name: label
        schema:
          type: string
          minLength: 1
          maxLength: 200
        description: In place of the file's name.
      - in: query
        name: remember
        schema:
          type: boolean
        description: False keeps the answers for this file alone.
      - in: query
        name: repeats
        schema:
          enum:
          - sum
          - last
          type: string
          minLength: 1
        description: 'What to do with rows that repeat each other: add their amounts,
          or keep the last.'
      - in: query
        name: sheet
        schema:
          type: string
          minLength: 1
          maxLength: 100
        description: The name of the worksheet to read.
      - in: query
        name: unit
        schema:
          enum:
          - bricks
          - dollars
          type: string
          minLength: 1
        description: What amounts are counted in, where the heading does not say.
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - openings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TableRequest'
          multipart/form-data:
            schema:
              type: object
              required:
              - file
              properties:
                file:
                  type: string
                  format: binary
          text/csv:
            schema:
              type: string
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              format: binary
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: Created
        '200':
          description: A dry run
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/orders/:
    get:
      operationId: orders_list
      description: 'Role: viewer.'
      parameters:
      - in: query
        name: actual_day
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: actual_day_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: actual_day_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: day
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: day_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: day_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - in: query
        name: kind
        schema:
          type: string
          enum:
          - deposit
          - from_custodial
          - order
          - to_custodial
          - transfer
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: plan
        schema:
          type: integer
        description: The ID of a plan that released, kept, amended or cancelled it.
      - in: query
        name: state
        schema:
          type: string
          enum:
          - cancelled
          - on_its_way
          - received
          - released
      - in: query
        name: vault
        schema:
          type: string
        description: The code of a vault at either end.
      - in: query
        name: zone
        schema:
          type: string
        description: The zone's code.
      tags:
      - orders
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedOrderWithHistoryList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/orders/{number}/:
    get:
      operationId: orders_retrieve
      description: |-
        One order, with its releases and entries.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: number
        schema:
          type: integer
        required: true
      tags:
      - orders
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OrderWithHistory'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/plans/:
    get:
      operationId: plans_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: date
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: date_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: date_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: run
        schema:
          type: integer
        description: The run's ID.
      - in: query
        name: state
        schema:
          type: string
          enum:
          - approved
          - proposed
          - rejected
          - superseded
          - what_if
      tags:
      - plans
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPlanList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/plans/{id}/:
    get:
      operationId: plans_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - plans
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OnePlan'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/plans/{id}/approve/:
    post:
      operationId: plans_approve
      description: |-
        Release the plan's orders. A concern that is not acknowledged answers 409.

        Role: approver.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - plans
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ApprovalRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ApprovedPlan'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: approver
  /api/v1/banks/{bank}/plans/{id}/compare/:
    get:
      operationId: plans_compare
      description: |-
        How this plan differs from the plan `against`, or from the one that it was replanned from.

        Role: viewer.
      parameters:
      - in: query
        name: against
        schema:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        description: The ID of the earlier one.
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - plans
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Comparison'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/plans/{id}/concerns/:
    get:
      operationId: plans_concerns
      description: |-
        What an approval would have to acknowledge now.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      tags:
      - plans
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedConcernList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/plans/{id}/confirm/:
    post:
      operationId: plans_confirm
      description: |-
        Record that every released shipment with no entry yet ran as planned.

        Role: planner.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - plans
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Recorded'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/plans/{id}/file/:
    get:
      operationId: plans_file
      description: |-
        The `cashops-plan/1` file, byte for byte: its SHA-256 is the plan's `file_hash`.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - plans
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/plans/{id}/reject/:
    post:
      operationId: plans_reject
      description: 'Role: approver.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - plans
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RejectionRequest'
        required: true
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OnePlan'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: approver
  /api/v1/banks/{bank}/plans/{id}/replan/:
    post:
      operationId: plans_replan
      description: |-
        Plan the same day again, starting from this plan and with its options, around your adjustments.

        Role: planner.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - plans
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReplanRequest'
      security:
      - key: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: Accepted
          headers:
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/plans/{id}/run-out-chances/:
    get:
      operationId: plans_run_out_chances
      description: |-
        Each vault's chance of running out of some denomination, day by day.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: vault
        schema:
          type: string
          minLength: 1
        description: The vault's code.
      tags:
      - plans
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRunOutChanceList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/plans/{id}/sheets/:
    get:
      operationId: plans_sheets
      description: |-
        An approved plan's sheets: `fed`, each carrier's, then cancellations, each Fed office's and each vault's.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: reprint
        schema:
          type: boolean
        description: Give a superseded plan's sheets, marked as such.
      tags:
      - plans
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSheetList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/plans/{id}/sheets/{name}/:
    get:
      operationId: plans_sheet
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: name
        schema:
          type: string
        required: true
      - in: query
        name: reprint
        schema:
          type: boolean
        description: Give a superseded plan's sheets, marked as such.
      tags:
      - plans
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sheet'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/plans/{plan}/custodial-moves/:
    get:
      operationId: plan_custodial_moves_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: day
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: day_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: day_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - in: query
        name: denomination
        schema:
          type: string
        description: The denomination's code.
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: path
        name: plan
        schema:
          type: integer
        required: true
      - in: query
        name: vault
        schema:
          type: string
        description: The vault's code.
      tags:
      - plans
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCustodialMoveList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/plans/{plan}/exceptions/:
    get:
      operationId: plan_exceptions_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: day
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: day_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: day_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - in: query
        name: denomination
        schema:
          type: string
        description: The denomination's code.
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - in: query
        name: kind
        schema:
          type: string
          enum:
          - alternating_weeks
          - shortfall
          - unplaced
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: path
        name: plan
        schema:
          type: integer
        required: true
      - in: query
        name: vault
        schema:
          type: string
        description: The vault's code.
      - in: query
        name: zone
        schema:
          type: string
        description: The zone's code.
      tags:
      - plans
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedExceptionList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/plans/{plan}/ledger/:
    get:
      operationId: plan_ledger_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: denomination
        schema:
          type: string
        description: The denomination's code.
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: path
        name: plan
        schema:
          type: integer
        required: true
      - in: query
        name: week
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: week_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: week_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - in: query
        name: zone
        schema:
          type: string
        description: The zone's code.
      tags:
      - plans
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedLedgerEntryList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/plans/{plan}/shipments/:
    get:
      operationId: plan_shipments_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: carrier
        schema:
          type: string
        description: The carrier's code.
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: day
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: day_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: day_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - in: query
        name: from
        schema:
          type: string
        description: A vault's code, or FED.
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: path
        name: plan
        schema:
          type: integer
        required: true
      - in: query
        name: to
        schema:
          type: string
        description: A vault's code, or FED.
      - in: query
        name: vault
        schema:
          type: string
        description: The code of a vault at either end.
      tags:
      - plans
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedShipmentList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/plans/{plan}/stocks/:
    get:
      operationId: plan_stocks_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: day
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: day_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: day_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - in: query
        name: denomination
        schema:
          type: string
        description: The denomination's code.
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: path
        name: plan
        schema:
          type: integer
        required: true
      - in: query
        name: vault
        schema:
          type: string
        description: The vault's code.
      tags:
      - plans
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedStockList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/plans/latest-approved/:
    get:
      operationId: plans_latest_approved
      description: |-
        The approved plan with the latest first day, or the latest on or before `date`.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: date
        schema:
          type: string
          format: date
      tags:
      - plans
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OnePlan'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/positions/:
    get:
      operationId: positions_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: day
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: day_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: day_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - in: query
        name: denomination
        schema:
          type: string
        description: The denomination's code.
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: vault
        schema:
          type: string
        description: The vault's code.
      tags:
      - positions
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPositionList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: positions_create
      description: |-
        Record a morning's counts, all or nothing.

        Role: planner.
      parameters:
      - in: query
        name: accept_doubts
        schema:
          type: boolean
        description: Say that the file is right whatever is doubted of it. The audit
          log keeps what was accepted.
      - in: query
        name: answers
        schema:
          type: string
          examples:
          - '{"column:amt": "skip"}'
        description: Answers to the file's questions, by key. The bank remembers them
          for this kind of file. Write the object as JSON.
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: blank
        schema:
          enum:
          - zero
          type: string
          minLength: 1
        description: What a blank amount means.
      - in: query
        name: date_order
        schema:
          enum:
          - month-first
          - day-first
          type: string
          minLength: 1
        description: How to read a date such as 03/04/2026.
      - in: query
        name: decimal_mark
        schema:
          enum:
          - point
          - comma
          type: string
          minLength: 1
        description: How to read a number such as 1.200 or 1,200.
      - in: query
        name: dry_run
        schema:
          type: boolean
        description: Check everything, and store nothing.
      - in: query
        name: encoding
        schema:
          type: string
          minLength: 1
          maxLength: 100
        description: The text encoding of a CSV file, such as cp1250.
      - in: query
        name: label
        schema:
          type: string
          minLength: 1
          maxLength: 200
        description: In place of the file's name.
      - in: query
        name: remember
        schema:
          type: boolean
        description: False keeps the answers for this file alone.
      - in: query
        name: repeats
        schema:
          enum:
          - sum
          - last
          type: string
          minLength: 1
        description: 'What to do with rows that repeat each other: add their amounts,
          or keep the last.'
      - in: query
        name: sheet
        schema:
          type: string
          minLength: 1
          maxLength: 100
        description: The name of the worksheet to read.
      - in: query
        name: unit
        schema:
          enum:
          - bricks
          - dollars
          type: string
          minLength: 1
        description: What amounts are counted in, where the heading does not say.
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - positions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TableRequest'
          multipart/form-data:
            schema:
              type: object
              required:
              - file
              properties:
                file:
                  type: string
                  format: binary
          text/csv:
            schema:
              type: string
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              format: binary
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: Created
        '200':
          description: A dry run
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/positions/{id}/:
    get:
      operationId: positions_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - positions
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Position'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: positions_partial_update
      description: 'Role: planner.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - positions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedPositionRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Position'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/positions/differences/:
    get:
      operationId: positions_differences
      description: |-
        Where a morning's count differs from the stock computed from the records.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: date
        schema:
          type: string
          format: date
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      tags:
      - positions
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedStockDifferenceList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/positions/export/:
    get:
      operationId: positions_export
      description: |-
        A file that imports again unchanged.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - xlsx
      tags:
      - positions
      security:
      - key: []
      responses:
        '200':
          description: OK
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/readiness/:
    get:
      operationId: readiness_retrieve
      description: |-
        What would make a plan unsafe or impossible, if it started on the first business day from `date` or today.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: date
        schema:
          type: string
          format: date
      tags:
      - readiness
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Readiness'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/regions/:
    get:
      operationId: regions_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: code
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      tags:
      - regions
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRegionList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: regions_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - regions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RegionRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Region'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/regions/{id}/:
    get:
      operationId: regions_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - regions
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Region'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: regions_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - regions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRegionRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Region'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: regions_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - regions
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/routes/:
    get:
      operationId: routes_list
      description: 'Role: viewer.'
      parameters:
      - in: query
        name: active
        schema:
          type: boolean
          enum:
          - 'false'
          - 'true'
        description: |+
          Clear this to retire it: new plans leave it out.

      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: code
        schema:
          type: string
      - in: query
        name: contract
        schema:
          type: string
        description: The contract's code.
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      tags:
      - routes
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRouteList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: routes_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - routes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RouteRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Route'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/routes/{id}/:
    get:
      operationId: routes_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - routes
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Route'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: routes_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - routes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRouteRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Route'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: routes_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - routes
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/routes/export/:
    get:
      operationId: routes_export
      description: |-
        A file that imports again unchanged.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - xlsx
      tags:
      - routes
      security:
      - key: []
      responses:
        '200':
          description: OK
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/routes/import/:
    post:
      operationId: routes_upload
      description: |-
        Add and update many at once, all or nothing.

        Role: admin.
      parameters:
      - in: query
        name: accept_doubts
        schema:
          type: boolean
        description: Say that the file is right whatever is doubted of it. The audit
          log keeps what was accepted.
      - in: query
        name: answers
        schema:
          type: string
          examples:
          - '{"column:amt": "skip"}'
        description: Answers to the file's questions, by key. The bank remembers them
          for this kind of file. Write the object as JSON.
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: blank
        schema:
          enum:
          - zero
          type: string
          minLength: 1
        description: What a blank amount means.
      - in: query
        name: date_order
        schema:
          enum:
          - month-first
          - day-first
          type: string
          minLength: 1
        description: How to read a date such as 03/04/2026.
      - in: query
        name: decimal_mark
        schema:
          enum:
          - point
          - comma
          type: string
          minLength: 1
        description: How to read a number such as 1.200 or 1,200.
      - in: query
        name: dry_run
        schema:
          type: boolean
        description: Check everything, and store nothing.
      - in: query
        name: encoding
        schema:
          type: string
          minLength: 1
          maxLength: 100
        description: The text encoding of a CSV file, such as cp1250.
      - in: query
        name: label
        schema:
          type: string
          minLength: 1
          maxLength: 200
        description: In place of the file's name.
      - in: query
        name: remember
        schema:
          type: boolean
        description: False keeps the answers for this file alone.
      - in: query
        name: repeats
        schema:
          enum:
          - sum
          - last
          type: string
          minLength: 1
        description: 'What to do with rows that repeat each other: add their amounts,
          or keep the last.'
      - in: query
        name: sheet
        schema:
          type: string
          minLength: 1
          maxLength: 100
        description: The name of the worksheet to read.
      - in: query
        name: unit
        schema:
          enum:
          - bricks
          - dollars
          type: string
          minLength: 1
        description: What amounts are counted in, where the heading does not say.
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - routes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TableRequest'
          multipart/form-data:
            schema:
              type: object
              required:
              - file
              properties:
                file:
                  type: string
                  format: binary
          text/csv:
            schema:
              type: string
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              format: binary
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: Created
        '200':
          description: A dry run
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/runs/:
    get:
      operationId: runs_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: date
        schema:
          type: string
          format: date
        description: On this day.
      - in: query
        name: date_from
        schema:
          type: string
          format: date
        description: On or after this day.
      - in: query
        name: date_to
        schema:
          type: string
          format: date
        description: On or before this day.
      - in: query
        name: forecast
        schema:
          type: integer
        description: The forecast's ID.
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: parent
        schema:
          type: integer
        description: The parent's ID.
      - in: query
        name: state
        schema:
          type: string
          enum:
          - cancelled
          - failed
          - queued
          - running
          - succeeded
      - in: query
        name: what_if
        schema:
          type: boolean
          enum:
          - 'false'
          - 'true'
        description: |+
          Its plan can never be approved.

      tags:
      - runs
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRunList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: runs_create
      description: |-
        Plan the days from `date` on. Options left out are the bank's, so `{}` is a whole request.

        Role: planner.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewRunRequest'
      security:
      - key: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StartedRun'
          description: Accepted
          headers:
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/runs/{id}/:
    get:
      operationId: runs_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - runs
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/runs/{id}/cancel/:
    post:
      operationId: runs_cancel
      description: 'Role: planner.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CancelRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/runs/{id}/entrants/:
    get:
      operationId: runs_entrants
      description: |-
        Each entrant's cost and bound over time, during the run and after it.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      tags:
      - runs
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedEntrantList'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/runs/{id}/problem/:
    get:
      operationId: runs_problem
      description: |-
        The frozen `cashops-problem/1` file, byte for byte: its SHA-256 is the run's `problem_hash`.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - runs
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/runs/what-if/:
    post:
      operationId: runs_what_if
      description: |-
        Plan under other terms, leaving master data alone. The plan can be compared, but never approved.

        Role: planner.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WhatIfRequest'
        required: true
      security:
      - key: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: Accepted
          headers:
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: planner
  /api/v1/banks/{bank}/safety-stock/:
    get:
      operationId: safety_stock_retrieve
      description: |-
        The safety stock that past forecast errors call for, what it costs and what it prevents.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: date
        schema:
          type: string
          format: date
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - json
          - xlsx
      - in: query
        name: service_level
        schema:
          type: number
          format: double
          maximum: 1
          minimum: 0
          default: 0.95
      tags:
      - safety-stock
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sizing'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: safety_stock_create
      description: |-
        Make that the vaults' safety stock.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - safety-stock
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ServiceLevelRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Sizing'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/stock-levels/:
    get:
      operationId: stock_levels_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: denomination
        schema:
          type: string
        description: The denomination's code.
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: vault
        schema:
          type: string
        description: The vault's code.
      tags:
      - stock-levels
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedStockLevelList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: stock_levels_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - stock-levels
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/StockLevelRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StockLevel'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/stock-levels/{id}/:
    get:
      operationId: stock_levels_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - stock-levels
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StockLevel'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: stock_levels_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - stock-levels
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedStockLevelRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StockLevel'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: stock_levels_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - stock-levels
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/surcharges/:
    get:
      operationId: surcharges_list
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: lane
        schema:
          type: integer
        description: The lane's ID.
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      tags:
      - surcharges
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSurchargeList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: surcharges_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - surcharges
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SurchargeRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Surcharge'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/surcharges/{id}/:
    get:
      operationId: surcharges_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - surcharges
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Surcharge'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: surcharges_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - surcharges
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedSurchargeRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Surcharge'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: surcharges_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - surcharges
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/vaults/:
    get:
      operationId: vaults_list
      description: 'Role: viewer.'
      parameters:
      - in: query
        name: active
        schema:
          type: boolean
          enum:
          - 'false'
          - 'true'
        description: |+
          Clear this to retire it: new plans leave it out.

      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: code
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: zone
        schema:
          type: string
        description: The zone's code.
      tags:
      - vaults
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedVaultList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: vaults_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - vaults
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/VaultRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Vault'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/vaults/{id}/:
    get:
      operationId: vaults_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - vaults
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Vault'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: vaults_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - vaults
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedVaultRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Vault'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: vaults_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - vaults
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/vaults/export/:
    get:
      operationId: vaults_export
      description: |-
        A file that imports again unchanged.

        Role: viewer.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: format
        schema:
          type: string
          enum:
          - csv
          - xlsx
      tags:
      - vaults
      security:
      - key: []
      responses:
        '200':
          description: OK
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
  /api/v1/banks/{bank}/vaults/import/:
    post:
      operationId: vaults_upload
      description: |-
        Add and update many at once, all or nothing.

        Role: admin.
      parameters:
      - in: query
        name: accept_doubts
        schema:
          type: boolean
        description: Say that the file is right whatever is doubted of it. The audit
          log keeps what was accepted.
      - in: query
        name: answers
        schema:
          type: string
          examples:
          - '{"column:amt": "skip"}'
        description: Answers to the file's questions, by key. The bank remembers them
          for this kind of file. Write the object as JSON.
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: blank
        schema:
          enum:
          - zero
          type: string
          minLength: 1
        description: What a blank amount means.
      - in: query
        name: date_order
        schema:
          enum:
          - month-first
          - day-first
          type: string
          minLength: 1
        description: How to read a date such as 03/04/2026.
      - in: query
        name: decimal_mark
        schema:
          enum:
          - point
          - comma
          type: string
          minLength: 1
        description: How to read a number such as 1.200 or 1,200.
      - in: query
        name: dry_run
        schema:
          type: boolean
        description: Check everything, and store nothing.
      - in: query
        name: encoding
        schema:
          type: string
          minLength: 1
          maxLength: 100
        description: The text encoding of a CSV file, such as cp1250.
      - in: query
        name: label
        schema:
          type: string
          minLength: 1
          maxLength: 200
        description: In place of the file's name.
      - in: query
        name: remember
        schema:
          type: boolean
        description: False keeps the answers for this file alone.
      - in: query
        name: repeats
        schema:
          enum:
          - sum
          - last
          type: string
          minLength: 1
        description: 'What to do with rows that repeat each other: add their amounts,
          or keep the last.'
      - in: query
        name: sheet
        schema:
          type: string
          minLength: 1
          maxLength: 100
        description: The name of the worksheet to read.
      - in: query
        name: unit
        schema:
          enum:
          - bricks
          - dollars
          type: string
          minLength: 1
        description: What amounts are counted in, where the heading does not say.
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - vaults
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TableRequest'
          multipart/form-data:
            schema:
              type: object
              required:
              - file
              properties:
                file:
                  type: string
                  format: binary
          text/csv:
            schema:
              type: string
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              format: binary
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: Created
        '200':
          description: A dry run
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/webhook-deliveries/:
    get:
      operationId: webhook_deliveries_list
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - in: query
        name: event
        schema:
          type: string
          enum:
          - plan.approved
          - run.cancelled
          - run.failed
          - run.finished
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: state
        schema:
          type: string
          enum:
          - delivered
          - failed
          - pending
      - in: query
        name: webhook
        schema:
          type: integer
        description: The webhook's ID.
      tags:
      - webhook-deliveries
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDeliveryList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/webhook-deliveries/{id}/:
    get:
      operationId: webhook_deliveries_retrieve
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - webhook-deliveries
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Delivery'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/webhook-deliveries/{id}/retry/:
    post:
      operationId: webhook_deliveries_retry
      description: |-
        Send it again now, under the same event ID.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - webhook-deliveries
      security:
      - key: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Delivery'
          description: Accepted
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/webhooks/:
    get:
      operationId: webhooks_list
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      tags:
      - webhooks
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedWebhookList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    post:
      operationId: webhooks_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WebhookRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/webhooks/{id}/:
    get:
      operationId: webhooks_retrieve
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - webhooks
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    patch:
      operationId: webhooks_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedWebhookRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: webhooks_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - webhooks
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/zones/:
    get:
      operationId: zones_list
      description: 'Role: viewer.'
      parameters:
      - in: query
        name: active
        schema:
          type: boolean
          enum:
          - 'false'
          - 'true'
        description: |+
          Clear this to retire it: new plans leave it out.

      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: query
        name: code
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: Where the page starts. Follow `next` and `previous`; do not build
          it.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: 'Rows on a page: 100 unless given, and at most 1000.'
        schema:
          type: integer
      - in: query
        name: region
        schema:
          type: string
        description: The region's code.
      tags:
      - zones
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedZoneList'
          description: OK
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    post:
      operationId: zones_create
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - $ref: '#/components/parameters/Idempotency-Key'
      tags:
      - zones
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ZoneRequest'
        required: true
      security:
      - key: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Zone'
          description: Created
          headers:
            ETag:
              schema:
                type: string
            Location:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
  /api/v1/banks/{bank}/zones/{id}/:
    get:
      operationId: zones_retrieve
      description: 'Role: viewer.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - zones
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Zone'
          description: OK
          headers:
            ETag:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '429':
          $ref: '#/components/responses/429'
      x-role: viewer
    patch:
      operationId: zones_partial_update
      description: 'Role: admin.'
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - zones
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedZoneRequest'
      security:
      - key: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Zone'
          description: OK
          headers:
            ETag:
              schema:
                type: string
            Cashops-Doubts:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '411':
          $ref: '#/components/responses/411'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
    delete:
      operationId: zones_destroy
      description: |-
        What a plan refers to cannot be deleted: set `active` to false instead.

        Role: admin.
      parameters:
      - in: path
        name: bank
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - $ref: '#/components/parameters/If-Match'
      tags:
      - zones
      security:
      - key: []
      responses:
        '204':
          description: No Content
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '406':
          $ref: '#/components/responses/406'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '428':
          $ref: '#/components/responses/428'
        '429':
          $ref: '#/components/responses/429'
      x-role: admin
components:
  schemas:
    Accuracy:
      type: object
      properties:
        first_day:
          type: string
          format: date
        last_day:
          type: string
          format: date
        total:
          $ref: '#/components/schemas/Score'
        vaults:
          type: array
          items:
            $ref: '#/components/schemas/VaultScore'
        weeks:
          type: array
          items:
            $ref: '#/components/schemas/WeekScore'
      required:
      - first_day
      - last_day
      - total
      - vaults
      - weeks
    Actual:
      type: object
      properties:
        id:
          type: integer
        kind:
          enum:
          - order
          - deposit
          - transfer
          - to_custodial
          - from_custodial
          type: string
        day:
          type: string
          format: date
        arrives:
          type: string
          format: date
        from:
          type: string
        to:
          type: string
        bricks:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000000
            minimum: -1000000000
          description: Whole bricks by denomination; negative in a reversing entry.
        extra:
          type: boolean
        reference:
          type: string
        note:
          type: string
        reverses:
          type:
          - integer
          - 'null'
        reversed_by:
          type:
          - integer
          - 'null'
        recorded_by:
          type: string
        recorded_at:
          type: string
          format: date-time
        order:
          type:
          - integer
          - 'null'
          description: Its order's number.
        dollars:
          type: object
          additionalProperties:
            type: string
            format: decimal
            pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: The exact load by denomination, with any part of a brick.
      required:
      - arrives
      - bricks
      - day
      - dollars
      - extra
      - from
      - id
      - kind
      - note
      - order
      - recorded_at
      - recorded_by
      - reference
      - reversed_by
      - reverses
      - to
    ActualFlow:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        vault:
          type: string
        day:
          type: string
          format: date
        denomination:
          type: string
        bricks:
          type: integer
          description: 'Bricks of 1,000 notes: above 0 a surplus, below 0 a deficit.'
        dollars:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          readOnly: true
          description: The flow to the cent. `bricks` is this, rounded.
      required:
      - bricks
      - day
      - denomination
      - dollars
      - id
      - vault
    AdjustmentRequest:
      type: object
      properties:
        from:
          type: string
          minLength: 1
        to:
          type: string
          minLength: 1
        action:
          enum:
          - pin
          - forbid
          type: string
        day:
          type: string
          format: date
        bricks:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000000
            minimum: 0
          description: The load to pin, by denomination. The plan's own, unless given.
        lane:
          type:
          - string
          - 'null'
          minLength: 1
          description: Its code, where several go that way.
        route:
          type:
          - string
          - 'null'
          minLength: 1
        arrives:
          type: string
          format: date
      required:
      - action
      - day
      - from
      - to
    AnswerChoice:
      type: object
      properties:
        value:
          type: string
        label:
          type: string
      required:
      - label
      - value
    ApprovalRequest:
      type: object
      properties:
        acknowledge:
          type: array
          items:
            anyOf:
            - type: string
              enum:
              - inputs_changed
              - shortfalls
              - replaces_approved
              - day_passed
              - alters_orders
              - cut_off_missed
            - type: string
              pattern: ^(inputs_changed|shortfalls|replaces_approved|day_passed|alters_orders|cut_off_missed):[0-9a-f]+$
          description: The concerns that you accept, each as CODE:FINGERPRINT, or
            as CODE for the one last shown to you.
        reason:
          type: string
          default: ''
        left:
          type: array
          items:
            type: integer
            maximum: 9223372036854775807
            minimum: 1
            format: int64
          description: Numbers of orders that it would amend or cancel, but that have
            left.
    ApprovedPlan:
      type: object
      description: A plan with its protection. That is read from its frozen problem,
        so lists leave it out.
      properties:
        id:
          type: integer
        run:
          type: integer
        state:
          enum:
          - proposed
          - approved
          - rejected
          - superseded
          - what_if
          type: string
        date:
          type: string
          format: date
          description: The first day planned.
        last_day:
          type: string
          format: date
        total_cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: Money plus risk. The lower bound and the gap refer to this.
        money:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: The total cost less `costs.risk`.
        lower_bound:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        gap:
          type:
          - number
          - 'null'
          format: double
        status:
          enum:
          - optimal
          - within_gap
          - feasible
          - interrupted
          type: string
        costs:
          $ref: '#/components/schemas/Costs'
        saving:
          oneOf:
          - $ref: '#/components/schemas/Saving'
          - type: 'null'
        decision:
          oneOf:
          - $ref: '#/components/schemas/Decision'
          - type: 'null'
        strategy:
          type: string
        seconds:
          type:
          - number
          - 'null'
          format: double
        file_hash:
          type: string
          description: SHA-256 of the plan file.
        created_at:
          type: string
          format: date-time
        protection:
          $ref: '#/components/schemas/Protection'
        notes:
          type: array
          items:
            type: string
          description: Doubts that were not acknowledged, and what was recorded.
      required:
      - costs
      - created_at
      - date
      - decision
      - file_hash
      - gap
      - id
      - last_day
      - lower_bound
      - money
      - notes
      - protection
      - run
      - saving
      - seconds
      - state
      - status
      - strategy
      - total_cost
    Arrival:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        vault:
          type: string
        day:
          type: string
          format: date
          description: When it arrives. On a closed day it counts on the next business
            day.
        denomination:
          type: string
        bricks:
          type: integer
          description: Bricks of 1,000 notes.
        note:
          type: string
          maxLength: 200
      required:
      - bricks
      - day
      - denomination
      - id
      - note
      - vault
    ArrivalRequest:
      type: object
      properties:
        vault:
          type: string
        day:
          type: string
          format: date
          description: When it arrives. On a closed day it counts on the next business
            day.
        denomination:
          type: string
        bricks:
          type: integer
          maximum: 1000000000
          minimum: 0
          description: Bricks of 1,000 notes.
        note:
          type: string
          maxLength: 200
      required:
      - bricks
      - day
      - denomination
      - vault
    Bank:
      type: object
      properties:
        code:
          type: string
          readOnly: true
          description: What addresses and commands call the bank.
          pattern: ^[-a-zA-Z0-9_]+$
        max_running_tasks:
          type:
          - integer
          - 'null'
          readOnly: true
          description: Solver tasks that may run at once. Leave it empty for the installation's
            default.
        active:
          type: boolean
          readOnly: true
          description: A retired bank keeps its records and makes no new runs.
        name:
          type: string
          maxLength: 10000
        time_zone:
          type: string
          description: Such as America/Chicago.
          maxLength: 64
        annual_rate:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: 'What idle cash costs a year, actual/360: 0.04 is 4%.'
        horizon_days:
          type: integer
          description: Business days in a plan.
        closing_nights:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Nights charged on stock left after the last day.
        one_way_days:
          type: boolean
          description: A vault never both receives and sends one denomination on one
            day.
        penalty_per_brick:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each brick of shortfall or of unplaced cash.
        safety_penalty_per_brick:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for closing a day one brick below safety stock.
        strategy:
          enum:
          - auto
          - bigm1
          - bigm2
          - bigm3
          - bigm4
          - tight
          - search
          type: string
          description: How a run solves, unless it says otherwise.
        time_limit:
          type: integer
          description: Seconds that a run may solve for, unless it says otherwise.
        gap:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: 'A run stops once it is proven this close to the optimum: 0.01
            is 1%.'
        reserves_enabled:
          type: boolean
          title: Keep reserves
          description: Plans hold extra stock where it costs less than running out.
        emergency_cost:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars that it costs when a vault runs out. Leave it empty
            for three of the vault's Fed trucks.
        service_level:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: 'The least share of days that reserves are to cover: 0.99 is
            99%. Leave it empty to let cost decide.'
        nightly_enabled:
          type: boolean
          title: Plan every night
        nightly_forecast:
          type: boolean
          title: Forecast every night
          description: Forecast from recorded flows before the nightly run, unless
            an imported forecast covers its days.
        nightly_time:
          type: string
          examples:
          - 04:00:00
          description: Local time, on business days.
        alert_emails:
          type: string
          description: Addresses to tell of a failed or late nightly run, separated
            by commas.
        separate_approver:
          type: boolean
          description: 'Four eyes: whoever asked for a plan may not approve it.'
        fed_notice_days:
          type: integer
          description: Business days ahead that a Fed order is placed, unless its
            lane or route says. The Fed asks for 1.
        fed_cut_off:
          type: string
          examples:
          - 04:00:00
          description: The local time by which a Fed order that needs notice is placed.
        strict_checks:
          type: boolean
          description: The API and the command refuse a doubtful request, as the site
            does.
        date_order:
          enum:
          - month-first
          - day-first
          - ''
          type: string
          description: How the bank's files write dates, where a file does not show
            it. Leave it empty to be asked.
      required:
      - active
      - alert_emails
      - annual_rate
      - closing_nights
      - code
      - date_order
      - emergency_cost
      - fed_cut_off
      - fed_notice_days
      - gap
      - horizon_days
      - max_running_tasks
      - name
      - nightly_enabled
      - nightly_forecast
      - nightly_time
      - one_way_days
      - penalty_per_brick
      - reserves_enabled
      - safety_penalty_per_brick
      - separate_approver
      - service_level
      - strategy
      - strict_checks
      - time_limit
      - time_zone
    BankLedger:
      type: object
      properties:
        quarter:
          type: string
        start:
          type: string
          format: date
        end:
          type: string
          format: date
        zones:
          type: array
          items:
            $ref: '#/components/schemas/ZoneTotal'
        rows:
          type: array
          items:
            $ref: '#/components/schemas/WeekRow'
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/LedgerWarning'
      required:
      - end
      - quarter
      - rows
      - start
      - warnings
      - zones
    Buffer:
      type: object
      properties:
        vault:
          type: string
        denomination:
          type: string
        observations:
          type: integer
        current:
          type: integer
        proposed:
          type: integer
      required:
      - current
      - denomination
      - observations
      - proposed
      - vault
    CalendarDay:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        day:
          type: string
          format: date
        is_open:
          type: boolean
          title: Open
          description: Clear to close a business day; set to plan on one of the Fed's
            holidays.
        name:
          type: string
          maxLength: 10000
      required:
      - day
      - id
      - is_open
      - name
    CalendarDayRequest:
      type: object
      properties:
        day:
          type: string
          format: date
        is_open:
          type: boolean
          title: Open
          description: Clear to close a business day; set to plan on one of the Fed's
            holidays.
        name:
          type: string
          maxLength: 10000
      required:
      - day
    CancelRequest:
      type: object
      properties:
        keep_best:
          type: boolean
          default: false
          description: Stop solving, but store the best plan so far.
    Carrier:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        code:
          type: string
          description: What files and plans call it.
          maxLength: 200
        name:
          type: string
          maxLength: 10000
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
      required:
      - active
      - code
      - id
      - name
    CarrierRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: What files and plans call it.
          maxLength: 200
        name:
          type: string
          maxLength: 10000
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
      required:
      - code
    CarryCost:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        denomination:
          type: string
        valid_from:
          type: string
          format: date
          description: The first day.
        valid_to:
          type:
          - string
          - 'null'
          format: date
          description: The last day. Leave it empty for no end.
        carry_per_brick:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars to hold a brick until the next planning day.
      required:
      - carry_per_brick
      - denomination
      - id
      - valid_from
      - valid_to
    CarryCostRequest:
      type: object
      properties:
        denomination:
          type: string
        valid_from:
          type: string
          format: date
          description: The first day.
        valid_to:
          type:
          - string
          - 'null'
          format: date
          description: The last day. Leave it empty for no end.
        carry_per_brick:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars to hold a brick until the next planning day.
      required:
      - carry_per_brick
      - denomination
      - valid_from
    Closure:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        vault:
          type:
          - string
          - 'null'
        lane:
          type:
          - integer
          - 'null'
        route:
          type:
          - integer
          - 'null'
        day:
          type: string
          format: date
        denomination:
          type:
          - string
          - 'null'
          description: Closes a lane or route to this denomination alone.
        reason:
          type: string
          maxLength: 200
      required:
      - day
      - denomination
      - id
      - lane
      - reason
      - route
      - vault
    ClosureRequest:
      type: object
      properties:
        vault:
          type:
          - string
          - 'null'
        lane:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        route:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        day:
          type: string
          format: date
        denomination:
          type:
          - string
          - 'null'
          description: Closes a lane or route to this denomination alone.
        reason:
          type: string
          maxLength: 200
      required:
      - day
    Commitment:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        lane:
          type:
          - integer
          - 'null'
        route:
          type:
          - integer
          - 'null'
        from:
          type: string
          description: A vault's code, or FED.
        to:
          type: string
          description: A vault's code, or FED.
        day:
          type: string
          format: date
          description: When the truck leaves.
        bricks:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000000
            minimum: 0
          description: Bricks of 1,000 notes, by denomination code.
        note:
          type: string
          maxLength: 200
      required:
      - bricks
      - day
      - from
      - id
      - lane
      - note
      - route
      - to
    CommitmentRequest:
      type: object
      properties:
        lane:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        route:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        from:
          type: string
          description: A vault's code, or FED.
        to:
          type: string
          description: A vault's code, or FED.
        day:
          type: string
          format: date
          description: When the truck leaves.
        bricks:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000000
            minimum: 0
          description: Bricks of 1,000 notes, by denomination code.
        note:
          type: string
          maxLength: 200
      required:
      - bricks
      - day
      - from
      - to
    Comparison:
      type: object
      properties:
        change:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: What this plan costs more than the other, in money and risk
            together.
        money_change:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        risk_change:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        note:
          type: string
          description: Why the risk cannot be compared, or empty.
        costs:
          type: array
          items:
            $ref: '#/components/schemas/CostChange'
        inputs:
          type: array
          items:
            type: string
          description: How the two problems differ.
        unchanged:
          type: integer
          description: Shipments that are the same in both.
        shipments:
          type: array
          items:
            $ref: '#/components/schemas/ShipmentChange'
      required:
      - change
      - costs
      - inputs
      - money_change
      - note
      - risk_change
      - shipments
      - unchanged
    Concern:
      type: object
      properties:
        code:
          enum:
          - inputs_changed
          - shortfalls
          - replaces_approved
          - day_passed
          - alters_orders
          - cut_off_missed
          type: string
        message:
          type: string
        fingerprint:
          type: string
          description: Changes whenever the concern does, even under the same message.
      required:
      - code
      - fingerprint
      - message
    Contract:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        code:
          type: string
          description: What files and plans call it.
          maxLength: 200
        carrier:
          type: string
        valid_from:
          type:
          - string
          - 'null'
          format: date
          description: The first day on which a truck may leave.
        valid_to:
          type:
          - string
          - 'null'
          format: date
          description: The last such day. Leave it empty for no end.
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
      required:
      - active
      - carrier
      - code
      - id
      - valid_from
      - valid_to
    ContractRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: What files and plans call it.
          maxLength: 200
        carrier:
          type: string
        valid_from:
          type:
          - string
          - 'null'
          format: date
          description: The first day on which a truck may leave.
        valid_to:
          type:
          - string
          - 'null'
          format: date
          description: The last such day. Leave it empty for no end.
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
      required:
      - carrier
      - code
    CostChange:
      type: object
      properties:
        item:
          type: string
        before:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        after:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        change:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
      required:
      - after
      - before
      - change
      - item
    Costs:
      type: object
      properties:
        trucks:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        surcharges:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        per_brick:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        carrying:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        fees:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        penalties:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        risk:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
      required:
      - carrying
      - fees
      - penalties
      - per_brick
      - risk
      - surcharges
      - trucks
    CustodialCap:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        vault:
          type: string
        denomination:
          type: string
        valid_from:
          type: string
          format: date
          description: The first day.
        valid_to:
          type:
          - string
          - 'null'
          format: date
          description: The last day. Leave it empty for no end.
        cap:
          type: integer
          description: The most bricks that may be held as the Fed's.
        minimum:
          type: integer
          description: Bricks to keep on the bank's own books. What the process balance
            does not cover is safety stock.
      required:
      - cap
      - denomination
      - id
      - minimum
      - valid_from
      - valid_to
      - vault
    CustodialCapRequest:
      type: object
      properties:
        vault:
          type: string
        denomination:
          type: string
        valid_from:
          type: string
          format: date
          description: The first day.
        valid_to:
          type:
          - string
          - 'null'
          format: date
          description: The last day. Leave it empty for no end.
        cap:
          type: integer
          maximum: 1000000000
          minimum: 0
          description: The most bricks that may be held as the Fed's.
        minimum:
          type: integer
          maximum: 1000000000
          minimum: 0
          description: Bricks to keep on the bank's own books. What the process balance
            does not cover is safety stock.
      required:
      - cap
      - denomination
      - valid_from
      - vault
    CustodialMove:
      type: object
      properties:
        vault:
          type: string
        day:
          type: string
          format: date
        denomination:
          type: string
        bricks:
          type: integer
          description: Above 0 into custodial stock, below 0 out of it.
        balance:
          type: integer
      required:
      - balance
      - bricks
      - day
      - denomination
      - vault
    DatedEvent:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          description: Events of one name share an effect, which is learned from those
            in the past.
          maxLength: 100
        day:
          type: string
          format: date
        vault:
          type:
          - string
          - 'null'
          description: Leave it empty for every vault.
      required:
      - day
      - id
      - name
      - vault
    DatedEventRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: Events of one name share an effect, which is learned from those
            in the past.
          maxLength: 100
        day:
          type: string
          format: date
        vault:
          type:
          - string
          - 'null'
          description: Leave it empty for every vault.
      required:
      - day
      - name
    DatedStockLevel:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        vault:
          type: string
        denomination:
          type: string
        valid_from:
          type: string
          format: date
          description: The first day.
        valid_to:
          type:
          - string
          - 'null'
          format: date
          description: The last day. Leave it empty for no end.
        process_balance:
          type:
          - integer
          - 'null'
          description: Bricks of working stock, which take up room but are never planned.
        safety_stock:
          type:
          - integer
          - 'null'
          description: Bricks to keep at the close of each day, where possible.
      required:
      - denomination
      - id
      - process_balance
      - safety_stock
      - valid_from
      - valid_to
      - vault
    DatedStockLevelRequest:
      type: object
      properties:
        vault:
          type: string
        denomination:
          type: string
        valid_from:
          type: string
          format: date
          description: The first day.
        valid_to:
          type:
          - string
          - 'null'
          format: date
          description: The last day. Leave it empty for no end.
        process_balance:
          type:
          - integer
          - 'null'
          maximum: 1000000000
          minimum: 0
          description: Bricks of working stock, which take up room but are never planned.
        safety_stock:
          type:
          - integer
          - 'null'
          maximum: 1000000000
          minimum: 0
          description: Bricks to keep at the close of each day, where possible.
      required:
      - denomination
      - valid_from
      - vault
    DayPrice:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        lane:
          type:
          - integer
          - 'null'
        route:
          type:
          - integer
          - 'null'
        day:
          type: string
          format: date
        denomination:
          type:
          - string
          - 'null'
          description: Leave it empty for every denomination that has no price of
            its own.
        fixed_cost:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each truck.
        cost_per_brick:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each brick carried.
      required:
      - cost_per_brick
      - day
      - denomination
      - fixed_cost
      - id
      - lane
      - route
    DayPriceRequest:
      type: object
      properties:
        lane:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        route:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        day:
          type: string
          format: date
        denomination:
          type:
          - string
          - 'null'
          description: Leave it empty for every denomination that has no price of
            its own.
        fixed_cost:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each truck.
        cost_per_brick:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each brick carried.
      required:
      - day
    Decision:
      type: object
      properties:
        decided_by:
          type: string
        decided_at:
          type: string
          format: date-time
        reason:
          type: string
        acknowledged:
          type: array
          items:
            type: string
        superseded_by:
          type:
          - integer
          - 'null'
      required:
      - acknowledged
      - decided_at
      - decided_by
      - reason
      - superseded_by
    Delivery:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        webhook:
          type: integer
        event:
          enum:
          - run.finished
          - run.failed
          - run.cancelled
          - plan.approved
          type: string
        event_id:
          type: string
          format: uuid
          description: The same in every attempt, so a receiver can drop repeats.
        body:
          type: string
          description: Exactly what is signed and sent.
        state:
          enum:
          - pending
          - delivered
          - failed
          type: string
        next_attempt_at:
          type:
          - string
          - 'null'
          format: date-time
        created_at:
          type: string
          format: date-time
        attempts:
          type: array
          items:
            $ref: '#/components/schemas/WebhookAttempt'
      required:
      - attempts
      - body
      - created_at
      - event
      - event_id
      - id
      - next_attempt_at
      - state
      - webhook
    Denomination:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        code:
          type: string
          description: What files and plans call it.
          maxLength: 200
        brick_value:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars in a brick of 1,000 notes.
        carry_per_brick:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars to hold a brick until the next planning day. Leave
            it empty to use the interest rate.
        custodial_allowed:
          type: boolean
          description: The Fed lets vaults hold it as custodial stock.
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
      required:
      - active
      - brick_value
      - carry_per_brick
      - code
      - custodial_allowed
      - id
    DenominationPrice:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        lane:
          type:
          - integer
          - 'null'
        route:
          type:
          - integer
          - 'null'
        denomination:
          type: string
        cost_per_brick:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each brick. Leave it empty if this denomination
            is not carried.
      required:
      - cost_per_brick
      - denomination
      - id
      - lane
      - route
    DenominationPriceRequest:
      type: object
      properties:
        lane:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        route:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        denomination:
          type: string
        cost_per_brick:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each brick. Leave it empty if this denomination
            is not carried.
      required:
      - denomination
    DenominationRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: What files and plans call it.
          maxLength: 200
        brick_value:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars in a brick of 1,000 notes.
        carry_per_brick:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars to hold a brick until the next planning day. Leave
            it empty to use the interest rate.
        custodial_allowed:
          type: boolean
          description: The Fed lets vaults hold it as custodial stock.
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
      required:
      - brick_value
      - code
    Entrant:
      type: object
      properties:
        name:
          type: string
        strategy:
          type: string
        state:
          type: string
          description: waiting, running, finished, stopped or crashed.
        cost:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        bound:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        gap:
          type:
          - number
          - 'null'
          format: double
        seconds:
          type:
          - number
          - 'null'
          format: double
        error:
          type:
          - string
          - 'null'
        history:
          type: array
          items:
            $ref: '#/components/schemas/Sample'
      required:
      - bound
      - cost
      - error
      - gap
      - history
      - name
      - seconds
      - state
      - strategy
    EntriesRequest:
      type: object
      properties:
        entries:
          type: array
          items:
            $ref: '#/components/schemas/EntryRequest'
        dry_run:
          type: boolean
          default: false
          description: Check everything, and store nothing.
        accept_doubts:
          type: boolean
          default: false
          description: Record a load that is hard to believe, even under strict checks.
      required:
      - entries
    EntryRequest:
      type: object
      description: Give `order`, or else `day`, `from` and `to`; and `bricks` or `dollars`.
        An end is a vault, FED or CUSTODIAL.
      properties:
        order:
          type: integer
          maximum: 2147483647
          minimum: 1
          description: Its number.
        from:
          type: string
          minLength: 1
        to:
          type: string
          minLength: 1
        day:
          type: string
          format: date
          description: When it left. With `order`, its due day unless given.
        arrives:
          type: string
          format: date
        bricks:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000000
            minimum: 0
          description: By denomination. An empty load says that the order did not
            run.
        dollars:
          type: object
          additionalProperties:
            type: string
            format: decimal
            pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: Dollars, by denomination code.
        extra:
          type: boolean
          description: A further truck, beside the one released for the trip.
        reference:
          type: string
          maxLength: 100
        note:
          type: string
    Exception:
      type: object
      properties:
        kind:
          enum:
          - shortfall
          - unplaced
          - alternating_weeks
          type: string
        vault:
          type:
          - string
          - 'null'
        zone:
          type:
          - string
          - 'null'
        day:
          type:
          - string
          - 'null'
          format: date
        denomination:
          type:
          - string
          - 'null'
        bricks:
          type:
          - integer
          - 'null'
        dollars:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        cause:
          type: string
        message:
          type: string
      required:
      - bricks
      - cause
      - day
      - denomination
      - dollars
      - kind
      - message
      - vault
      - zone
    Fee:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        policy:
          type: integer
        denomination:
          type: string
        per_brick:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each brick cross-shipped beyond the allowance.
      required:
      - denomination
      - id
      - per_brick
      - policy
    FeePolicy:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 10000
        valid_from:
          type: string
          format: date
          description: The first day. Each week is priced by the policy of its Monday.
        de_minimis:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Bricks a quarter that each zone may cross-ship free.
      required:
      - de_minimis
      - id
      - name
      - valid_from
    FeePolicyRequest:
      type: object
      properties:
        name:
          type: string
          maxLength: 10000
        valid_from:
          type: string
          format: date
          description: The first day. Each week is priced by the policy of its Monday.
        de_minimis:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Bricks a quarter that each zone may cross-ship free.
      required:
      - valid_from
    FeeRequest:
      type: object
      properties:
        policy:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        denomination:
          type: string
        per_brick:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each brick cross-shipped beyond the allowance.
      required:
      - denomination
      - per_brick
      - policy
    FigureRequest:
      type: object
      properties:
        vault:
          type: string
          minLength: 1
          maxLength: 200
        day:
          type: string
          format: date
        denomination:
          type: string
          minLength: 1
          maxLength: 200
        bricks:
          type:
          - integer
          - 'null'
          description: Null withdraws the override that stands there.
      required:
      - bricks
      - day
      - denomination
      - vault
    Finding:
      type: object
      properties:
        code:
          type: string
          description: One of no_vaults, no_zone, no_way_from_fed, no_way_to_fed,
            no_history, stale_history, no_count, no_protection, contract_ending, no_fed_notice,
            unknown_allowance, no_second_approver, no_alert_recipient, no_mail_server.
            A later release may add others.
        message:
          type: string
          description: What is amiss, and what follows from it.
        remedy:
          type: string
        vaults:
          type: array
          items:
            type: string
          description: The codes of all the vaults concerned.
        contracts:
          type: array
          items:
            type: string
        zones:
          type: array
          items:
            type: string
      required:
      - code
      - contracts
      - message
      - remedy
      - vaults
      - zones
    FitShare:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        zone:
          type: string
        denomination:
          type: string
        share:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: 'The part of deposits that is fit, and so counts: 0 to 1.'
      required:
      - denomination
      - id
      - share
      - zone
    FitShareRequest:
      type: object
      properties:
        zone:
          type: string
        denomination:
          type: string
        share:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: 'The part of deposits that is fit, and so counts: 0 to 1.'
      required:
      - denomination
      - share
      - zone
    ForecastChange:
      type: object
      properties:
        vault:
          type: string
        day:
          type: string
          format: date
        denomination:
          type: string
        old:
          type:
          - integer
          - 'null'
          description: Null where that version has no figure.
        new:
          type:
          - integer
          - 'null'
        change:
          type: integer
        dollars:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: The change to the cent.
      required:
      - change
      - day
      - denomination
      - dollars
      - new
      - old
      - vault
    ForecastJob:
      type: object
      properties:
        id:
          type: integer
        date:
          type: string
          format: date
        days:
          type: integer
        state:
          enum:
          - queued
          - running
          - succeeded
          - failed
          type: string
        wait_reason:
          type:
          - string
          - 'null'
          description: Why no worker has taken it yet.
        forecast:
          type:
          - integer
          - 'null'
          description: The version that it made.
        error:
          type: string
          description: Why it made none.
        requested_by:
          type: string
        created_at:
          type: string
          format: date-time
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
      required:
      - created_at
      - date
      - days
      - error
      - finished_at
      - forecast
      - id
      - requested_by
      - state
      - wait_reason
    ForecastLine:
      type: object
      properties:
        vault:
          type: string
        day:
          type: string
          format: date
        denomination:
          type: string
        bricks:
          type: integer
          description: Above 0 a surplus comes in; below 0 a deficit must be paid
            out.
        p10:
          type:
          - integer
          - 'null'
          description: One day in ten is expected to fall below this.
        p90:
          type:
          - integer
          - 'null'
          description: One day in ten is expected to rise above this.
        error:
          type:
          - number
          - 'null'
          format: double
          description: The day's standard error below the forecast.
        dollars:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: The amount to the cent. `bricks` follows its running total.
      required:
      - bricks
      - day
      - denomination
      - dollars
      - error
      - p10
      - p90
      - vault
    ForecastOverride:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        vault:
          type: string
        day:
          type: string
          format: date
        denomination:
          type: string
        old:
          type:
          - integer
          - 'null'
          description: Bricks without the override. It is empty if the version has
            no such line.
        new:
          type: integer
          description: The analyst's bricks.
        reason:
          type: string
        made_by:
          type: string
          maxLength: 300
        made_in:
          type: integer
          description: The number of the first version that had it.
      required:
      - day
      - denomination
      - id
      - made_by
      - made_in
      - new
      - old
      - reason
      - vault
    ForecastReport:
      type: object
      properties:
        dry_run:
          type: boolean
        summary:
          type: string
        rows:
          type: integer
        created:
          type: integer
        updated:
          type: integer
        unchanged:
          type: integer
        notes:
          type: array
          items:
            type: string
          description: 'What the import did beyond copying: cash moved off a weekend,
            columns ignored.'
        questions:
          type: array
          items:
            $ref: '#/components/schemas/Question'
          readOnly: true
          description: What the file left open, and how that was settled.
        doubts:
          type: array
          items:
            type: string
          readOnly: true
          description: The checks of sense that the file failed.
        dollars_in:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: The cash that the file has coming into vaults.
        dollars_out:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: The cash that it has leaving them.
        dollars_held:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: 'For counts: what the file''s vaults hold.'
        changes:
          type: array
          items:
            $ref: '#/components/schemas/ValueChange'
          description: The first 100 stored values that change.
        change_count:
          type: integer
        cleared:
          type: array
          items:
            $ref: '#/components/schemas/ValueChange'
          description: The first 100 stored values that are wiped.
        cleared_count:
          type: integer
        id:
          type:
          - integer
          - 'null'
          description: The new version; null in a dry run.
      required:
      - change_count
      - changes
      - cleared
      - cleared_count
      - created
      - dollars_held
      - dollars_in
      - dollars_out
      - doubts
      - dry_run
      - id
      - notes
      - questions
      - rows
      - summary
      - unchanged
      - updated
    ForecastVersion:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        number:
          type: integer
          description: Counts from 1 in each bank. The highest is the latest.
        label:
          type: string
          maxLength: 300
        first_day:
          type: string
          format: date
        last_day:
          type: string
          format: date
        line_count:
          type: integer
        digest:
          type: string
          description: SHA-256 of the lines. Versions that say the same share it.
          maxLength: 64
        created_by:
          type: string
          maxLength: 300
        created_at:
          type: string
          format: date-time
        method:
          type: string
          description: How it was made from history. An imported forecast has none.
        history_first_day:
          type:
          - string
          - 'null'
          format: date
        history_last_day:
          type:
          - string
          - 'null'
          format: date
        history_vault_days:
          type:
          - integer
          - 'null'
          description: Vault-days of recorded flows.
        history_digest:
          type: string
          description: SHA-256 of the flows and events used.
          maxLength: 64
        notes:
          type: array
          items:
            type: string
          description: What the forecaster found or assumed.
        based_on:
          type:
          - integer
          - 'null'
          description: The version that this one repeats, with other overrides.
      required:
      - based_on
      - created_at
      - created_by
      - digest
      - first_day
      - history_digest
      - history_first_day
      - history_last_day
      - history_vault_days
      - id
      - label
      - last_day
      - line_count
      - method
      - notes
      - number
    InterestRate:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        valid_from:
          type: string
          format: date
          description: The first day.
        valid_to:
          type:
          - string
          - 'null'
          format: date
          description: The last day. Leave it empty for no end.
        annual_rate:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: 'What idle cash costs a year, actual/360: 0.04 is 4%.'
      required:
      - annual_rate
      - id
      - valid_from
      - valid_to
    InterestRateRequest:
      type: object
      properties:
        valid_from:
          type: string
          format: date
          description: The first day.
        valid_to:
          type:
          - string
          - 'null'
          format: date
          description: The last day. Leave it empty for no end.
        annual_rate:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: 'What idle cash costs a year, actual/360: 0.04 is 4%.'
      required:
      - annual_rate
      - valid_from
    Lane:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        contract:
          type: string
        from:
          type: string
          description: A vault's code, or FED.
        to:
          type: string
          description: A vault's code, or FED.
        code:
          description: Needed only to tell apart lanes with the same ends and transit
            days.
          oneOf:
          - type: string
            pattern: '[\u0000-\u001f\u007f-\u009f]'
            maxLength: 200
          - type: string
            maxLength: 0
        transit_days:
          type: integer
          description: 'Business days on the road: 0 is the same day, as it always
            is with the Fed.'
        fixed_cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each truck.
        cost_per_brick:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each brick carried.
        truck_dollars:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: The most that one truck may hold, in dollars. Leave it empty
            for no limit.
        max_trucks:
          type:
          - integer
          - 'null'
          description: Trucks a day. Leave it empty for no limit.
        weekdays:
          type: string
          description: 'The days on which trucks leave, from 1 for Monday to 5 for
            Friday: 135 is every other day.'
          pattern: ^1?2?3?4?5?$
          maxLength: 5
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
        notice_days:
          type:
          - integer
          - 'null'
          description: Business days ahead that a truck is ordered. Empty is the bank's
            figure for Fed orders, or else 0.
        cut_off:
          type:
          - string
          - 'null'
          examples:
          - 04:00:00
          description: The bank's local time by which a truck is ordered. Empty is
            the bank's cut-off for Fed orders, or else noon; with no notice it is
            no cut-off.
        cost_per_thousand:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          title: Cost per $1,000
          description: Dollars for each $1,000 carried.
        fuel_surcharge:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: 'The share that is added to the price of each truck: 0.08 is
            8%.'
      required:
      - active
      - code
      - contract
      - cost_per_brick
      - cost_per_thousand
      - cut_off
      - fixed_cost
      - from
      - fuel_surcharge
      - id
      - max_trucks
      - notice_days
      - to
      - transit_days
      - truck_dollars
      - weekdays
    LanePriceRequest:
      type: object
      properties:
        from:
          type: string
          minLength: 1
        to:
          type: string
          minLength: 1
        fixed_cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
        cost_per_brick:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
      required:
      - from
      - to
    LaneRequest:
      type: object
      properties:
        contract:
          type: string
        from:
          type: string
          description: A vault's code, or FED.
        to:
          type: string
          description: A vault's code, or FED.
        code:
          description: Needed only to tell apart lanes with the same ends and transit
            days.
          oneOf:
          - type: string
            pattern: '[\u0000-\u001f\u007f-\u009f]'
            maxLength: 200
          - type: string
            maxLength: 0
        transit_days:
          type: integer
          maximum: 1000000000
          minimum: 0
          description: 'Business days on the road: 0 is the same day, as it always
            is with the Fed.'
        fixed_cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each truck.
        cost_per_brick:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each brick carried.
        truck_dollars:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: The most that one truck may hold, in dollars. Leave it empty
            for no limit.
        max_trucks:
          type:
          - integer
          - 'null'
          maximum: 1000000000
          minimum: 1
          description: Trucks a day. Leave it empty for no limit.
        weekdays:
          type: string
          minLength: 1
          description: 'The days on which trucks leave, from 1 for Monday to 5 for
            Friday: 135 is every other day.'
          pattern: ^1?2?3?4?5?$
          maxLength: 5
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
        notice_days:
          type:
          - integer
          - 'null'
          maximum: 5
          minimum: 0
          description: Business days ahead that a truck is ordered. Empty is the bank's
            figure for Fed orders, or else 0.
        cut_off:
          type:
          - string
          - 'null'
          examples:
          - 04:00:00
          description: The bank's local time by which a truck is ordered. Empty is
            the bank's cut-off for Fed orders, or else noon; with no notice it is
            no cut-off.
        cost_per_thousand:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          title: Cost per $1,000
          description: Dollars for each $1,000 carried.
        fuel_surcharge:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: 'The share that is added to the price of each truck: 0.08 is
            8%.'
      required:
      - contract
      - fixed_cost
      - from
      - to
    LedgerEntry:
      type: object
      description: All but the fee is in bricks.
      properties:
        zone:
          type: string
        week:
          type: string
          format: date
          description: Its Monday.
        denomination:
          type: string
        orders:
          type: integer
        deposits:
          type: integer
        cross_shipped:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
        exempt:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
        billed:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
        fee:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        allowance_left:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
      required:
      - allowance_left
      - billed
      - cross_shipped
      - denomination
      - deposits
      - exempt
      - fee
      - orders
      - week
      - zone
    LedgerWarning:
      type: object
      properties:
        kind:
          type: string
        zone:
          type:
          - string
          - 'null'
        denomination:
          type:
          - string
          - 'null'
        message:
          type: string
        dollars:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: What the Fed could bill for alternating weeks.
      required:
      - denomination
      - dollars
      - kind
      - message
      - zone
    LogEntry:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        sequence:
          type: integer
          description: Counts from 1 in each bank, with no gaps.
        at:
          type: string
          format: date-time
        actor:
          type: string
          maxLength: 300
        action:
          type: string
          maxLength: 50
        subject:
          type: string
          maxLength: 300
        data: {}
        previous_hash:
          type: string
          maxLength: 64
        hash:
          type: string
          maxLength: 64
      required:
      - action
      - actor
      - at
      - data
      - hash
      - id
      - previous_hash
      - sequence
      - subject
    Member:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        username:
          type: string
        role:
          enum:
          - viewer
          - planner
          - approver
          - admin
          type: string
          description: A viewer reads, a planner also imports and runs, an approver
            also decides, and an admin also edits master data.
      required:
      - id
      - role
      - username
    Movement:
      type: object
      properties:
        from:
          type: string
        to:
          type: string
        day:
          type: string
          format: date
        arrives:
          type: string
          format: date
        lane:
          type:
          - string
          - 'null'
        route:
          type:
          - string
          - 'null'
        bricks:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000000
            minimum: 0
          description: Bricks of 1,000 notes, by denomination code.
        order:
          type: integer
          description: Its number.
      required:
      - arrives
      - bricks
      - day
      - from
      - lane
      - order
      - route
      - to
    NewForecastJobRequest:
      type: object
      properties:
        date:
          type: string
          format: date
          description: The first day to forecast. Unless given, today or the next
            business day.
        days:
          type: integer
          maximum: 370
          minimum: 1
          description: Business days to forecast. Unless given, the bank's horizon
            and 5 more.
    NewRunRequest:
      type: object
      properties:
        strategy:
          enum:
          - auto
          - bigm1
          - bigm2
          - bigm3
          - bigm4
          - tight
          - search
          type: string
        time_limit:
          type: number
          format: double
          description: Seconds.
        gap:
          type: number
          format: double
          maximum: 1
          minimum: 0
          description: Stop at this proven gap.
        workers:
          type:
          - integer
          - 'null'
          minimum: 1
        seed:
          type: integer
          minimum: 0
        strong_branching:
          type: boolean
        race:
          type:
          - array
          - 'null'
          items:
            enum:
            - bigm1
            - bigm2
            - bigm3
            - bigm4
            - tight
            - search
            type: string
          description: Strategies to race. An empty list means `bigm1` to `bigm4`.
        by_region:
          type: boolean
        date:
          type: string
          format: date
          description: The first day to plan. Unless given, today, or the next business
            day if today is closed.
        forecast:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: The latest, unless given.
    OnePlan:
      type: object
      description: A plan with its protection. That is read from its frozen problem,
        so lists leave it out.
      properties:
        id:
          type: integer
        run:
          type: integer
        state:
          enum:
          - proposed
          - approved
          - rejected
          - superseded
          - what_if
          type: string
        date:
          type: string
          format: date
          description: The first day planned.
        last_day:
          type: string
          format: date
        total_cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: Money plus risk. The lower bound and the gap refer to this.
        money:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: The total cost less `costs.risk`.
        lower_bound:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        gap:
          type:
          - number
          - 'null'
          format: double
        status:
          enum:
          - optimal
          - within_gap
          - feasible
          - interrupted
          type: string
        costs:
          $ref: '#/components/schemas/Costs'
        saving:
          oneOf:
          - $ref: '#/components/schemas/Saving'
          - type: 'null'
        decision:
          oneOf:
          - $ref: '#/components/schemas/Decision'
          - type: 'null'
        strategy:
          type: string
        seconds:
          type:
          - number
          - 'null'
          format: double
        file_hash:
          type: string
          description: SHA-256 of the plan file.
        created_at:
          type: string
          format: date-time
        protection:
          $ref: '#/components/schemas/Protection'
      required:
      - costs
      - created_at
      - date
      - decision
      - file_hash
      - gap
      - id
      - last_day
      - lower_bound
      - money
      - protection
      - run
      - saving
      - seconds
      - state
      - status
      - strategy
      - total_cost
    Opening:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        zone:
          type: string
        day:
          type: string
          format: date
          description: The figures are as of this morning.
        allowance_left:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Free bricks left before that week's Monday. Leave it empty
            for all of them.
        week_orders:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000000
            minimum: 0
          description: Bricks ordered earlier in that week, by denomination.
        week_deposits:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000000
            minimum: 0
          description: Bricks deposited earlier in that week, by denomination.
      required:
      - allowance_left
      - day
      - id
      - week_deposits
      - week_orders
      - zone
    OpeningRequest:
      type: object
      properties:
        zone:
          type: string
        day:
          type: string
          format: date
          description: The figures are as of this morning.
        allowance_left:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Free bricks left before that week's Monday. Leave it empty
            for all of them.
        week_orders:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000000
            minimum: 0
          description: Bricks ordered earlier in that week, by denomination.
        week_deposits:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000000
            minimum: 0
          description: Bricks deposited earlier in that week, by denomination.
      required:
      - day
      - zone
    OpeningReversalRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
      required:
      - reason
    Options:
      type: object
      properties:
        strategy:
          enum:
          - auto
          - bigm1
          - bigm2
          - bigm3
          - bigm4
          - tight
          - search
          type: string
        time_limit:
          type: number
          format: double
          description: Seconds.
        gap:
          type: number
          format: double
          description: Stop at this proven gap.
        workers:
          type:
          - integer
          - 'null'
        seed:
          type: integer
        strong_branching:
          type: boolean
        race:
          type:
          - array
          - 'null'
          items:
            enum:
            - bigm1
            - bigm2
            - bigm3
            - bigm4
            - tight
            - search
            type: string
          description: Strategies to race. An empty list means `bigm1` to `bigm4`.
        by_region:
          type: boolean
      required:
      - by_region
      - gap
      - race
      - seed
      - strategy
      - strong_branching
      - time_limit
      - workers
    OrderWithHistory:
      type: object
      properties:
        number:
          type: integer
        kind:
          enum:
          - order
          - deposit
          - transfer
          - to_custodial
          - from_custodial
          type: string
        state:
          enum:
          - released
          - on_its_way
          - received
          - cancelled
          type: string
        day:
          type: string
          format: date
          description: When it is due to leave.
        from:
          type: string
        to:
          type: string
        zone:
          type:
          - string
          - 'null'
          description: Where a Fed order or deposit counts.
        planned:
          oneOf:
          - $ref: '#/components/schemas/Planned'
          - type: 'null'
        actual:
          oneOf:
          - $ref: '#/components/schemas/Outcome'
          - type: 'null'
        releases:
          type: array
          items:
            $ref: '#/components/schemas/Release'
          description: What each approval did with it, oldest first.
        entries:
          type: array
          items:
            $ref: '#/components/schemas/Actual'
          description: Oldest first, with those that were reversed and their reversals.
      required:
      - actual
      - day
      - entries
      - from
      - kind
      - number
      - planned
      - releases
      - state
      - to
      - zone
    Outcome:
      type: object
      description: The order's entry, unless that was reversed. It is null until there
        is one.
      properties:
        entry:
          type: integer
        day:
          type: string
          format: date
          description: When it left.
        arrives:
          type: string
          format: date
        dollars:
          type: object
          additionalProperties:
            type: string
            format: decimal
            pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: By denomination. Empty says that it did not run.
        reference:
          type: string
      required:
      - arrives
      - day
      - dollars
      - entry
      - reference
    OverridingRequest:
      type: object
      properties:
        figures:
          type: array
          items:
            $ref: '#/components/schemas/FigureRequest'
        reason:
          type: string
          minLength: 1
          maxLength: 500
      required:
      - figures
      - reason
    PaginatedActualFlowList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/ActualFlow'
    PaginatedActualList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Actual'
    PaginatedArrivalList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Arrival'
    PaginatedCalendarDayList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/CalendarDay'
    PaginatedCarrierList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Carrier'
    PaginatedCarryCostList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/CarryCost'
    PaginatedClosureList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Closure'
    PaginatedCommitmentList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Commitment'
    PaginatedConcernList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Concern'
    PaginatedContractList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Contract'
    PaginatedCustodialCapList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/CustodialCap'
    PaginatedCustodialMoveList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/CustodialMove'
    PaginatedDatedEventList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/DatedEvent'
    PaginatedDatedStockLevelList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/DatedStockLevel'
    PaginatedDayPriceList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/DayPrice'
    PaginatedDeliveryList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Delivery'
    PaginatedDenominationList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Denomination'
    PaginatedDenominationPriceList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/DenominationPrice'
    PaginatedEntrantList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Entrant'
    PaginatedExceptionList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Exception'
    PaginatedFeeList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Fee'
    PaginatedFeePolicyList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/FeePolicy'
    PaginatedFitShareList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/FitShare'
    PaginatedForecastChangeList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/ForecastChange'
    PaginatedForecastJobList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/ForecastJob'
    PaginatedForecastLineList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/ForecastLine'
    PaginatedForecastOverrideList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/ForecastOverride'
    PaginatedForecastVersionList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/ForecastVersion'
    PaginatedInterestRateList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/InterestRate'
    PaginatedLaneList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Lane'
    PaginatedLedgerEntryList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/LedgerEntry'
    PaginatedLogEntryList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/LogEntry'
    PaginatedMemberList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Member'
    PaginatedMovementList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Movement'
    PaginatedOpeningList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Opening'
    PaginatedOrderWithHistoryList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/OrderWithHistory'
    PaginatedPlanList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Plan'
    PaginatedPositionList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Position'
    PaginatedRegionList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Region'
    PaginatedRouteList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Route'
    PaginatedRunList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Run'
    PaginatedRunOutChanceList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/RunOutChance'
    PaginatedSheetList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Sheet'
    PaginatedShipmentList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Shipment'
    PaginatedStockDifferenceList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/StockDifference'
    PaginatedStockLevelList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/StockLevel'
    PaginatedStockList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Stock'
    PaginatedSurchargeList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Surcharge'
    PaginatedVaultList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Vault'
    PaginatedWebhookList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Webhook'
    PaginatedZoneList:
      type: object
      required:
      - next
      - previous
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Zone'
    PatchedArrivalRequest:
      type: object
      properties:
        vault:
          type: string
        day:
          type: string
          format: date
          description: When it arrives. On a closed day it counts on the next business
            day.
        denomination:
          type: string
        bricks:
          type: integer
          maximum: 1000000000
          minimum: 0
          description: Bricks of 1,000 notes.
        note:
          type: string
          maxLength: 200
    PatchedBankRequest:
      type: object
      properties:
        name:
          type: string
          maxLength: 10000
        time_zone:
          type: string
          minLength: 1
          description: Such as America/Chicago.
          maxLength: 64
        annual_rate:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: 'What idle cash costs a year, actual/360: 0.04 is 4%.'
        horizon_days:
          type: integer
          maximum: 370
          minimum: 1
          description: Business days in a plan.
        closing_nights:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Nights charged on stock left after the last day.
        one_way_days:
          type: boolean
          description: A vault never both receives and sends one denomination on one
            day.
        penalty_per_brick:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each brick of shortfall or of unplaced cash.
        safety_penalty_per_brick:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for closing a day one brick below safety stock.
        strategy:
          enum:
          - auto
          - bigm1
          - bigm2
          - bigm3
          - bigm4
          - tight
          - search
          type: string
          description: How a run solves, unless it says otherwise.
        time_limit:
          type: integer
          maximum: 604800
          minimum: 1
          description: Seconds that a run may solve for, unless it says otherwise.
        gap:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: 'A run stops once it is proven this close to the optimum: 0.01
            is 1%.'
        reserves_enabled:
          type: boolean
          title: Keep reserves
          description: Plans hold extra stock where it costs less than running out.
        emergency_cost:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars that it costs when a vault runs out. Leave it empty
            for three of the vault's Fed trucks.
        service_level:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: 'The least share of days that reserves are to cover: 0.99 is
            99%. Leave it empty to let cost decide.'
        nightly_enabled:
          type: boolean
          title: Plan every night
        nightly_forecast:
          type: boolean
          title: Forecast every night
          description: Forecast from recorded flows before the nightly run, unless
            an imported forecast covers its days.
        nightly_time:
          type: string
          examples:
          - 04:00:00
          description: Local time, on business days.
        alert_emails:
          type: string
          description: Addresses to tell of a failed or late nightly run, separated
            by commas.
        separate_approver:
          type: boolean
          description: 'Four eyes: whoever asked for a plan may not approve it.'
        fed_notice_days:
          type: integer
          maximum: 5
          minimum: 0
          description: Business days ahead that a Fed order is placed, unless its
            lane or route says. The Fed asks for 1.
        fed_cut_off:
          type: string
          examples:
          - 04:00:00
          description: The local time by which a Fed order that needs notice is placed.
        strict_checks:
          type: boolean
          description: The API and the command refuse a doubtful request, as the site
            does.
        date_order:
          enum:
          - month-first
          - day-first
          - ''
          type: string
          description: How the bank's files write dates, where a file does not show
            it. Leave it empty to be asked.
    PatchedCalendarDayRequest:
      type: object
      properties:
        day:
          type: string
          format: date
        is_open:
          type: boolean
          title: Open
          description: Clear to close a business day; set to plan on one of the Fed's
            holidays.
        name:
          type: string
          maxLength: 10000
    PatchedCarrierRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: What files and plans call it.
          maxLength: 200
        name:
          type: string
          maxLength: 10000
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
    PatchedCarryCostRequest:
      type: object
      properties:
        denomination:
          type: string
        valid_from:
          type: string
          format: date
          description: The first day.
        valid_to:
          type:
          - string
          - 'null'
          format: date
          description: The last day. Leave it empty for no end.
        carry_per_brick:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars to hold a brick until the next planning day.
    PatchedClosureRequest:
      type: object
      properties:
        vault:
          type:
          - string
          - 'null'
        lane:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        route:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        day:
          type: string
          format: date
        denomination:
          type:
          - string
          - 'null'
          description: Closes a lane or route to this denomination alone.
        reason:
          type: string
          maxLength: 200
    PatchedCommitmentRequest:
      type: object
      properties:
        lane:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        route:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        from:
          type: string
          description: A vault's code, or FED.
        to:
          type: string
          description: A vault's code, or FED.
        day:
          type: string
          format: date
          description: When the truck leaves.
        bricks:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000000
            minimum: 0
          description: Bricks of 1,000 notes, by denomination code.
        note:
          type: string
          maxLength: 200
    PatchedContractRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: What files and plans call it.
          maxLength: 200
        carrier:
          type: string
        valid_from:
          type:
          - string
          - 'null'
          format: date
          description: The first day on which a truck may leave.
        valid_to:
          type:
          - string
          - 'null'
          format: date
          description: The last such day. Leave it empty for no end.
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
    PatchedCustodialCapRequest:
      type: object
      properties:
        vault:
          type: string
        denomination:
          type: string
        valid_from:
          type: string
          format: date
          description: The first day.
        valid_to:
          type:
          - string
          - 'null'
          format: date
          description: The last day. Leave it empty for no end.
        cap:
          type: integer
          maximum: 1000000000
          minimum: 0
          description: The most bricks that may be held as the Fed's.
        minimum:
          type: integer
          maximum: 1000000000
          minimum: 0
          description: Bricks to keep on the bank's own books. What the process balance
            does not cover is safety stock.
    PatchedDatedEventRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: Events of one name share an effect, which is learned from those
            in the past.
          maxLength: 100
        day:
          type: string
          format: date
        vault:
          type:
          - string
          - 'null'
          description: Leave it empty for every vault.
    PatchedDatedStockLevelRequest:
      type: object
      properties:
        vault:
          type: string
        denomination:
          type: string
        valid_from:
          type: string
          format: date
          description: The first day.
        valid_to:
          type:
          - string
          - 'null'
          format: date
          description: The last day. Leave it empty for no end.
        process_balance:
          type:
          - integer
          - 'null'
          maximum: 1000000000
          minimum: 0
          description: Bricks of working stock, which take up room but are never planned.
        safety_stock:
          type:
          - integer
          - 'null'
          maximum: 1000000000
          minimum: 0
          description: Bricks to keep at the close of each day, where possible.
    PatchedDayPriceRequest:
      type: object
      properties:
        lane:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        route:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        day:
          type: string
          format: date
        denomination:
          type:
          - string
          - 'null'
          description: Leave it empty for every denomination that has no price of
            its own.
        fixed_cost:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each truck.
        cost_per_brick:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each brick carried.
    PatchedDenominationPriceRequest:
      type: object
      properties:
        lane:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        route:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        denomination:
          type: string
        cost_per_brick:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each brick. Leave it empty if this denomination
            is not carried.
    PatchedDenominationRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: What files and plans call it.
          maxLength: 200
        brick_value:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars in a brick of 1,000 notes.
        carry_per_brick:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars to hold a brick until the next planning day. Leave
            it empty to use the interest rate.
        custodial_allowed:
          type: boolean
          description: The Fed lets vaults hold it as custodial stock.
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
    PatchedFeePolicyRequest:
      type: object
      properties:
        name:
          type: string
          maxLength: 10000
        valid_from:
          type: string
          format: date
          description: The first day. Each week is priced by the policy of its Monday.
        de_minimis:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Bricks a quarter that each zone may cross-ship free.
    PatchedFeeRequest:
      type: object
      properties:
        policy:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        denomination:
          type: string
        per_brick:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each brick cross-shipped beyond the allowance.
    PatchedFitShareRequest:
      type: object
      properties:
        zone:
          type: string
        denomination:
          type: string
        share:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: 'The part of deposits that is fit, and so counts: 0 to 1.'
    PatchedInterestRateRequest:
      type: object
      properties:
        valid_from:
          type: string
          format: date
          description: The first day.
        valid_to:
          type:
          - string
          - 'null'
          format: date
          description: The last day. Leave it empty for no end.
        annual_rate:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: 'What idle cash costs a year, actual/360: 0.04 is 4%.'
    PatchedLaneRequest:
      type: object
      properties:
        contract:
          type: string
        from:
          type: string
          description: A vault's code, or FED.
        to:
          type: string
          description: A vault's code, or FED.
        code:
          description: Needed only to tell apart lanes with the same ends and transit
            days.
          oneOf:
          - type: string
            pattern: '[\u0000-\u001f\u007f-\u009f]'
            maxLength: 200
          - type: string
            maxLength: 0
        transit_days:
          type: integer
          maximum: 1000000000
          minimum: 0
          description: 'Business days on the road: 0 is the same day, as it always
            is with the Fed.'
        fixed_cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each truck.
        cost_per_brick:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each brick carried.
        truck_dollars:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: The most that one truck may hold, in dollars. Leave it empty
            for no limit.
        max_trucks:
          type:
          - integer
          - 'null'
          maximum: 1000000000
          minimum: 1
          description: Trucks a day. Leave it empty for no limit.
        weekdays:
          type: string
          minLength: 1
          description: 'The days on which trucks leave, from 1 for Monday to 5 for
            Friday: 135 is every other day.'
          pattern: ^1?2?3?4?5?$
          maxLength: 5
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
        notice_days:
          type:
          - integer
          - 'null'
          maximum: 5
          minimum: 0
          description: Business days ahead that a truck is ordered. Empty is the bank's
            figure for Fed orders, or else 0.
        cut_off:
          type:
          - string
          - 'null'
          examples:
          - 04:00:00
          description: The bank's local time by which a truck is ordered. Empty is
            the bank's cut-off for Fed orders, or else noon; with no notice it is
            no cut-off.
        cost_per_thousand:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          title: Cost per $1,000
          description: Dollars for each $1,000 carried.
        fuel_surcharge:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: 'The share that is added to the price of each truck: 0.08 is
            8%.'
    PatchedPositionRequest:
      type: object
      properties:
        vault:
          type: string
        day:
          type: string
          format: date
          description: The count is of this morning, before any truck.
        denomination:
          type: string
        bricks:
          type: integer
          maximum: 1000000000
          minimum: 0
          description: The bank's own bricks that are free to use, so without the
            process balance.
        custodial_bricks:
          type: integer
          maximum: 1000000000
          minimum: 0
          description: The Fed's bricks held in the vault.
        loose_dollars:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: The bank's own dollars beyond the whole bricks.
        custodial_loose_dollars:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: The Fed's dollars beyond the whole bricks.
        custodial_counted:
          type: boolean
          description: If not, custodial stock is carried forward from the last count
            that has it.
    PatchedRegionRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: What files and plans call it.
          maxLength: 200
        name:
          type: string
          maxLength: 10000
    PatchedRouteRequest:
      type: object
      properties:
        contract:
          type: string
        code:
          type: string
          minLength: 1
          description: What plans call it.
          maxLength: 200
        stops:
          type: array
          items:
            type: string
            description: A vault's code, or FED.
          description: In calling order.
          maxItems: 50
          minItems: 2
        fixed_cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each truck.
        cost_per_brick:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each brick carried.
        truck_dollars:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: The most that one truck may hold, in dollars. Leave it empty
            for no limit.
        weekdays:
          type: string
          minLength: 1
          description: 'The days on which trucks leave, from 1 for Monday to 5 for
            Friday: 135 is every other day.'
          pattern: ^1?2?3?4?5?$
          maxLength: 5
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
        notice_days:
          type:
          - integer
          - 'null'
          maximum: 5
          minimum: 0
          description: Business days ahead that a truck is ordered. Empty is the bank's
            figure for Fed orders, or else 0.
        cut_off:
          type:
          - string
          - 'null'
          examples:
          - 04:00:00
          description: The bank's local time by which a truck is ordered. Empty is
            the bank's cut-off for Fed orders, or else noon; with no notice it is
            no cut-off.
        cost_per_thousand:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          title: Cost per $1,000
          description: Dollars for each $1,000 carried.
        fuel_surcharge:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: 'The share that is added to the price of each truck: 0.08 is
            8%.'
    PatchedStockLevelRequest:
      type: object
      properties:
        vault:
          type: string
        denomination:
          type: string
        process_balance:
          type: integer
          maximum: 1000000000
          minimum: 0
          description: Bricks of working stock, which take up room but are never planned.
        safety_stock:
          type: integer
          maximum: 1000000000
          minimum: 0
          description: Bricks to keep at the close of each day, where possible.
    PatchedSurchargeRequest:
      type: object
      properties:
        lane:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        above_dollars:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: A shipment worth more than this pays the surcharge.
        cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars, paid once by the shipment.
    PatchedVaultRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: What files and plans call it.
          maxLength: 200
        name:
          type: string
          maxLength: 10000
        zone:
          type:
          - string
          - 'null'
          description: Without one it pays no fee.
        latitude:
          type:
          - number
          - 'null'
          format: double
          maximum: 90
          minimum: -90
          description: Degrees north.
        longitude:
          type:
          - number
          - 'null'
          format: double
          maximum: 180
          minimum: -180
          description: Degrees east, so negative in the US.
        capacity_bricks:
          type:
          - integer
          - 'null'
          maximum: 1000000000
          minimum: 0
          description: Space, in bricks. Leave it empty for no limit.
        capacity_dollars:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: The insurance limit, in dollars. Leave it empty for no limit.
        emergency_cost:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars that it costs when it runs out. Leave it empty for
            the bank's figure.
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
        address:
          type: string
          description: Where trucks call. It is printed on the sheets.
          maxLength: 10000
        fed_endpoint:
          type: string
          description: The number by which the Fed knows this vault.
          maxLength: 50
        city:
          type: string
          maxLength: 100
        state:
          type: string
          description: Its two letters, such as TX.
          maxLength: 2
        minimum_dollars:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          title: Minimum balance
          description: Dollars that always stay in the vault. They are shared out
            as its process balance.
    PatchedWebhookRequest:
      type: object
      properties:
        url:
          type: string
          minLength: 1
          description: On a host that the operator has listed.
          maxLength: 1000
        events:
          type: array
          items:
            enum:
            - run.finished
            - run.failed
            - run.cancelled
            - plan.approved
            type: string
        active:
          type: boolean
          description: While this is clear, new events pass it by.
    PatchedZoneRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: What files and plans call it.
          maxLength: 200
        name:
          type: string
          maxLength: 10000
        region:
          type:
          - string
          - 'null'
        de_minimis:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Bricks a quarter that are free. Leave it empty for the fee
            policy's.
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
        office:
          type: string
          description: The Fed office that serves the zone.
          maxLength: 10000
        address:
          type: string
          description: Where trucks call at that office. It is printed on the sheets.
          maxLength: 10000
    Plan:
      type: object
      properties:
        id:
          type: integer
        run:
          type: integer
        state:
          enum:
          - proposed
          - approved
          - rejected
          - superseded
          - what_if
          type: string
        date:
          type: string
          format: date
          description: The first day planned.
        last_day:
          type: string
          format: date
        total_cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: Money plus risk. The lower bound and the gap refer to this.
        money:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: The total cost less `costs.risk`.
        lower_bound:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        gap:
          type:
          - number
          - 'null'
          format: double
        status:
          enum:
          - optimal
          - within_gap
          - feasible
          - interrupted
          type: string
        costs:
          $ref: '#/components/schemas/Costs'
        saving:
          oneOf:
          - $ref: '#/components/schemas/Saving'
          - type: 'null'
        decision:
          oneOf:
          - $ref: '#/components/schemas/Decision'
          - type: 'null'
        strategy:
          type: string
        seconds:
          type:
          - number
          - 'null'
          format: double
        file_hash:
          type: string
          description: SHA-256 of the plan file.
        created_at:
          type: string
          format: date-time
      required:
      - costs
      - created_at
      - date
      - decision
      - file_hash
      - gap
      - id
      - last_day
      - lower_bound
      - money
      - run
      - saving
      - seconds
      - state
      - status
      - strategy
      - total_cost
    Planned:
      type: object
      description: The order as it was last released. It is null for a truck that
        no plan released.
      properties:
        arrives:
          type: string
          format: date
        bricks:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000000
            minimum: 0
          description: Bricks of 1,000 notes, by denomination code.
        cut_off:
          type:
          - string
          - 'null'
          format: date-time
          description: By when it had to be placed or changed.
        dollars:
          type: object
          additionalProperties:
            type: string
            format: decimal
            pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: Dollars, by denomination code.
        plan:
          type:
          - integer
          - 'null'
        lane:
          type:
          - string
          - 'null'
          description: Its code, as in the plan file.
        route:
          type:
          - string
          - 'null'
          description: Its code, as in the plan file.
      required:
      - arrives
      - bricks
      - cut_off
      - dollars
      - lane
      - plan
      - route
    Position:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        vault:
          type: string
        day:
          type: string
          format: date
          description: The count is of this morning, before any truck.
        denomination:
          type: string
        bricks:
          type: integer
          description: The bank's own bricks that are free to use, so without the
            process balance.
        custodial_bricks:
          type: integer
          description: The Fed's bricks held in the vault.
        dollars:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          readOnly: true
          description: 'The bank''s own stock: its bricks and its loose dollars.'
        custodial_dollars:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          readOnly: true
          description: Null if custodial stock was not counted.
        loose_dollars:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: The bank's own dollars beyond the whole bricks.
        custodial_loose_dollars:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: The Fed's dollars beyond the whole bricks.
        custodial_counted:
          type: boolean
          description: If not, custodial stock is carried forward from the last count
            that has it.
      required:
      - bricks
      - custodial_bricks
      - custodial_counted
      - custodial_dollars
      - custodial_loose_dollars
      - day
      - denomination
      - dollars
      - id
      - loose_dollars
      - vault
    Progress:
      type: object
      properties:
        phase:
          type: string
        cost:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        bound:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        gap:
          type:
          - number
          - 'null'
          format: double
        leader:
          type:
          - string
          - 'null'
        seconds:
          type:
          - number
          - 'null'
          format: double
        heartbeat_at:
          type:
          - string
          - 'null'
          format: date-time
        wait_reason:
          type:
          - string
          - 'null'
      required:
      - bound
      - cost
      - gap
      - heartbeat_at
      - leader
      - phase
      - seconds
      - wait_reason
    Protection:
      type: object
      description: Which vaults have reserves or safety stock against an error in
        the forecast.
      properties:
        level:
          enum:
          - full
          - partial
          - none
          type: string
        unprotected:
          type: array
          items:
            type: string
          description: The codes of the vaults with neither.
        warning:
          type: string
          description: What that means and what to do. It is empty when the level
            is full.
      required:
      - level
      - unprotected
      - warning
    Question:
      type: object
      properties:
        key:
          type: string
        text:
          type: string
        choices:
          type: array
          items:
            $ref: '#/components/schemas/AnswerChoice'
        sample:
          type: array
          items:
            type: string
          description: A few of the cells that it is about.
        suggested:
          type:
          - string
          - 'null'
        answer:
          type:
          - string
          - 'null'
          description: What was given or remembered.
      required:
      - answer
      - choices
      - key
      - sample
      - suggested
      - text
    Readiness:
      type: object
      properties:
        ready:
          type: boolean
        date:
          type: string
          format: date
          description: The first day of the plan that the bank was checked for.
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
      required:
      - date
      - findings
      - ready
    Recorded:
      type: object
      properties:
        created:
          type: integer
        repeated:
          type: integer
          description: Entries that were on the books already, and are not counted
            again.
        ids:
          type: array
          items:
            type: integer
          description: Of the new entries; none in a dry run.
        orders:
          type: array
          items:
            type: integer
          description: Their orders' numbers, as in `ids`.
        notes:
          type: array
          items:
            type: string
          description: What was assumed or is in doubt.
      required:
      - created
      - ids
      - notes
      - orders
      - repeated
    Region:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        code:
          type: string
          description: What files and plans call it.
          maxLength: 200
        name:
          type: string
          maxLength: 10000
      required:
      - code
      - id
      - name
    RegionRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: What files and plans call it.
          maxLength: 200
        name:
          type: string
          maxLength: 10000
      required:
      - code
    RejectionRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
      required:
      - reason
    Release:
      type: object
      properties:
        arrives:
          type: string
          format: date
        bricks:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000000
            minimum: 0
          description: Bricks of 1,000 notes, by denomination code.
        cut_off:
          type:
          - string
          - 'null'
          format: date-time
          description: By when it had to be placed or changed.
        plan:
          type:
          - integer
          - 'null'
        change:
          enum:
          - new
          - kept
          - amended
          - cancelled
          type: string
        carrier:
          type:
          - string
          - 'null'
        released_at:
          type: string
          format: date-time
      required:
      - arrives
      - bricks
      - carrier
      - change
      - cut_off
      - plan
      - released_at
    ReplanRequest:
      type: object
      properties:
        strategy:
          enum:
          - auto
          - bigm1
          - bigm2
          - bigm3
          - bigm4
          - tight
          - search
          type: string
        time_limit:
          type: number
          format: double
          description: Seconds.
        gap:
          type: number
          format: double
          maximum: 1
          minimum: 0
          description: Stop at this proven gap.
        workers:
          type:
          - integer
          - 'null'
          minimum: 1
        seed:
          type: integer
          minimum: 0
        strong_branching:
          type: boolean
        race:
          type:
          - array
          - 'null'
          items:
            enum:
            - bigm1
            - bigm2
            - bigm3
            - bigm4
            - tight
            - search
            type: string
          description: Strategies to race. An empty list means `bigm1` to `bigm4`.
        by_region:
          type: boolean
        adjustments:
          type: array
          items:
            $ref: '#/components/schemas/AdjustmentRequest'
        week_bans:
          type: array
          items:
            $ref: '#/components/schemas/WeekBanRequest'
          description: The remedy for alternating weeks.
        keep_earlier:
          type: boolean
          default: true
          description: Keep the adjustments that made this plan.
    Report:
      type: object
      properties:
        dry_run:
          type: boolean
        summary:
          type: string
        rows:
          type: integer
        created:
          type: integer
        updated:
          type: integer
        unchanged:
          type: integer
        notes:
          type: array
          items:
            type: string
          description: 'What the import did beyond copying: cash moved off a weekend,
            columns ignored.'
        questions:
          type: array
          items:
            $ref: '#/components/schemas/Question'
          readOnly: true
          description: What the file left open, and how that was settled.
        doubts:
          type: array
          items:
            type: string
          readOnly: true
          description: The checks of sense that the file failed.
        dollars_in:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: The cash that the file has coming into vaults.
        dollars_out:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: The cash that it has leaving them.
        dollars_held:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: 'For counts: what the file''s vaults hold.'
        changes:
          type: array
          items:
            $ref: '#/components/schemas/ValueChange'
          description: The first 100 stored values that change.
        change_count:
          type: integer
        cleared:
          type: array
          items:
            $ref: '#/components/schemas/ValueChange'
          description: The first 100 stored values that are wiped.
        cleared_count:
          type: integer
      required:
      - change_count
      - changes
      - cleared
      - cleared_count
      - created
      - dollars_held
      - dollars_in
      - dollars_out
      - doubts
      - dry_run
      - notes
      - questions
      - rows
      - summary
      - unchanged
      - updated
    ReversalRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
        replacement:
          allOf:
          - $ref: '#/components/schemas/EntryRequest'
          description: The right entry, recorded in the same step.
        accept_doubts:
          type: boolean
          default: false
          description: Record a load that is hard to believe, even under strict checks.
      required:
      - reason
    Reversed:
      type: object
      description: The reversing entry.
      properties:
        id:
          type: integer
        kind:
          enum:
          - order
          - deposit
          - transfer
          - to_custodial
          - from_custodial
          type: string
        day:
          type: string
          format: date
        arrives:
          type: string
          format: date
        from:
          type: string
        to:
          type: string
        bricks:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000000
            minimum: -1000000000
          description: Whole bricks by denomination; negative in a reversing entry.
        extra:
          type: boolean
        reference:
          type: string
        note:
          type: string
        reverses:
          type:
          - integer
          - 'null'
        reversed_by:
          type:
          - integer
          - 'null'
        recorded_by:
          type: string
        recorded_at:
          type: string
          format: date-time
        order:
          type:
          - integer
          - 'null'
          description: Its order's number.
        dollars:
          type: object
          additionalProperties:
            type: string
            format: decimal
            pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: The exact load by denomination, with any part of a brick.
        notes:
          type: array
          items:
            type: string
          description: How its order stands now, and anything assumed of the replacement.
      required:
      - arrives
      - bricks
      - day
      - dollars
      - extra
      - from
      - id
      - kind
      - note
      - notes
      - order
      - recorded_at
      - recorded_by
      - reference
      - reversed_by
      - reverses
      - to
    ReversedOpening:
      type: object
      properties:
        restored:
          oneOf:
          - $ref: '#/components/schemas/Opening'
          - type: 'null'
          description: That morning's earlier figures, if any, which hold again.
      required:
      - restored
    Route:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        contract:
          type: string
        code:
          type: string
          description: What plans call it.
          maxLength: 200
        stops:
          type: array
          items:
            type: string
            description: A vault's code, or FED.
          description: In calling order.
          maxItems: 50
          minItems: 2
        fixed_cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each truck.
        cost_per_brick:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each brick carried.
        truck_dollars:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: The most that one truck may hold, in dollars. Leave it empty
            for no limit.
        weekdays:
          type: string
          description: 'The days on which trucks leave, from 1 for Monday to 5 for
            Friday: 135 is every other day.'
          pattern: ^1?2?3?4?5?$
          maxLength: 5
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
        notice_days:
          type:
          - integer
          - 'null'
          description: Business days ahead that a truck is ordered. Empty is the bank's
            figure for Fed orders, or else 0.
        cut_off:
          type:
          - string
          - 'null'
          examples:
          - 04:00:00
          description: The bank's local time by which a truck is ordered. Empty is
            the bank's cut-off for Fed orders, or else noon; with no notice it is
            no cut-off.
        cost_per_thousand:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          title: Cost per $1,000
          description: Dollars for each $1,000 carried.
        fuel_surcharge:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: 'The share that is added to the price of each truck: 0.08 is
            8%.'
      required:
      - active
      - code
      - contract
      - cost_per_brick
      - cost_per_thousand
      - cut_off
      - fixed_cost
      - fuel_surcharge
      - id
      - notice_days
      - stops
      - truck_dollars
      - weekdays
    RouteRequest:
      type: object
      properties:
        contract:
          type: string
        code:
          type: string
          minLength: 1
          description: What plans call it.
          maxLength: 200
        stops:
          type: array
          items:
            type: string
            description: A vault's code, or FED.
          description: In calling order.
          maxItems: 50
          minItems: 2
        fixed_cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each truck.
        cost_per_brick:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars for each brick carried.
        truck_dollars:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: The most that one truck may hold, in dollars. Leave it empty
            for no limit.
        weekdays:
          type: string
          minLength: 1
          description: 'The days on which trucks leave, from 1 for Monday to 5 for
            Friday: 135 is every other day.'
          pattern: ^1?2?3?4?5?$
          maxLength: 5
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
        notice_days:
          type:
          - integer
          - 'null'
          maximum: 5
          minimum: 0
          description: Business days ahead that a truck is ordered. Empty is the bank's
            figure for Fed orders, or else 0.
        cut_off:
          type:
          - string
          - 'null'
          examples:
          - 04:00:00
          description: The bank's local time by which a truck is ordered. Empty is
            the bank's cut-off for Fed orders, or else noon; with no notice it is
            no cut-off.
        cost_per_thousand:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          title: Cost per $1,000
          description: Dollars for each $1,000 carried.
        fuel_surcharge:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: 'The share that is added to the price of each truck: 0.08 is
            8%.'
      required:
      - code
      - contract
      - fixed_cost
      - stops
    Run:
      type: object
      properties:
        id:
          type: integer
        state:
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          type: string
        plan:
          type:
          - integer
          - 'null'
        date:
          type: string
          format: date
        progress:
          $ref: '#/components/schemas/Progress'
        error:
          type: string
        notes:
          type: array
          items:
            type: string
          description: What was assumed in building the problem.
        options:
          $ref: '#/components/schemas/Options'
        forecast:
          type:
          - integer
          - 'null'
        parent:
          type:
          - integer
          - 'null'
          description: The plan that it started from.
        what_if:
          type: boolean
        changes:
          type: array
          items:
            type: string
          description: Its adjustments or scenario, in words.
        requested_by:
          type: string
        problem_hash:
          type: string
        software:
          type: object
          additionalProperties:
            type: string
        created_at:
          type: string
          format: date-time
        started_at:
          type:
          - string
          - 'null'
          format: date-time
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
      required:
      - changes
      - created_at
      - date
      - error
      - finished_at
      - forecast
      - id
      - notes
      - options
      - parent
      - plan
      - problem_hash
      - progress
      - requested_by
      - software
      - started_at
      - state
      - what_if
    RunOutChance:
      type: object
      properties:
        vault:
          type: string
        day:
          type: string
          format: date
        chance:
          type:
          - number
          - 'null'
          format: double
          description: From 0 to 1. Null means unknown.
        protected:
          type: boolean
          description: The vault has reserves or safety stock.
      required:
      - chance
      - day
      - protected
      - vault
    Sample:
      type: object
      properties:
        seconds:
          type: number
          format: double
        cost:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        bound:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
      required:
      - bound
      - cost
      - seconds
    Saving:
      type: object
      description: Against a baseline in which every vault deals with the Fed alone.
        Risk is left out on both sides.
      properties:
        baseline_cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        saving:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        share:
          type: number
          format: double
        extra_risk:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
          description: The plan's risk less the baseline's.
        note:
          type: string
      required:
      - baseline_cost
      - extra_risk
      - note
      - saving
      - share
    ScenarioRequest:
      type: object
      properties:
        annual_rate:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: 0.04 is 4%.
        cross_shipping_fee:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars a brick.
        contract_scale:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Multiplies every contract price.
        lane_prices:
          type: array
          items:
            $ref: '#/components/schemas/LanePriceRequest'
        closed_vaults:
          type: array
          items:
            type: string
            minLength: 1
        forecast_scale:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Multiplies every surplus and deficit.
    Score:
      type: object
      properties:
        vault_days:
          type: integer
          description: Those with both flows and a forecast that was made before them.
        miss:
          type:
          - number
          - 'null'
          format: double
          description: Bricks a vault-day, added up over denominations.
        bias:
          type:
          - number
          - 'null'
          format: double
          description: Flows less the forecast, in bricks a vault-day.
        baseline_miss:
          type:
          - number
          - 'null'
          format: double
          description: The miss of eight weeks' weekday means.
        improvement:
          type:
          - number
          - 'null'
          format: double
          description: The share of that miss which was saved.
        ranges:
          type: integer
          description: Lines whose range was put to the test.
        range_held:
          type:
          - number
          - 'null'
          format: double
          description: The share of them whose flow was from p10 to p90.
      required:
      - baseline_miss
      - bias
      - improvement
      - miss
      - range_held
      - ranges
      - vault_days
    ServiceLevelRequest:
      type: object
      properties:
        date:
          type: string
          format: date
        service_level:
          type: number
          format: double
          maximum: 1
          minimum: 0
          default: 0.95
    Sheet:
      type: object
      properties:
        name:
          type: string
        title:
          type: string
        header:
          type: array
          items:
            type: string
        rows:
          type: array
          items:
            type: array
            items:
              type:
              - string
              - integer
              - 'null'
        facts:
          type: array
          items:
            type: string
          description: 'What goes under the title: the counts of orders and trucks,
            and any address.'
        superseded_by:
          type:
          - integer
          - 'null'
          description: On a reprint, the plan that took its place.
      required:
      - facts
      - header
      - name
      - rows
      - superseded_by
      - title
    Shipment:
      type: object
      properties:
        id:
          type: integer
        day:
          type: string
          format: date
        arrives:
          type: string
          format: date
        from:
          type: string
        to:
          type: string
        lane:
          type:
          - string
          - 'null'
          description: Its code, as in the plan file.
        route:
          type:
          - string
          - 'null'
          description: Its code, as in the plan file.
        carrier:
          type:
          - string
          - 'null'
        bricks:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000000
            minimum: 0
          description: Bricks of 1,000 notes, by denomination code.
        total_bricks:
          type: integer
        dollars:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        order:
          type:
          - integer
          - 'null'
          description: Its order's number, if approving this plan released it.
      required:
      - arrives
      - bricks
      - carrier
      - day
      - dollars
      - from
      - id
      - lane
      - order
      - route
      - to
      - total_bricks
    ShipmentChange:
      type: object
      properties:
        from:
          type: string
        to:
          type: string
        day:
          type: string
          format: date
        arrives:
          type: string
          format: date
        lane:
          type:
          - string
          - 'null'
        route:
          type:
          - string
          - 'null'
        change:
          enum:
          - added
          - removed
          - changed
          type: string
        before:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000000
            minimum: 0
          description: Bricks of 1,000 notes, by denomination code.
        after:
          type: object
          additionalProperties:
            type: integer
            maximum: 1000000000
            minimum: 0
          description: Bricks of 1,000 notes, by denomination code.
      required:
      - after
      - arrives
      - before
      - change
      - day
      - from
      - lane
      - route
      - to
    Sizing:
      type: object
      properties:
        service_level:
          type: number
          format: double
        days:
          type: integer
          description: Past days that had both a forecast and actual flows.
        yearly_cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        current_yearly_cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        emergencies_without:
          type: integer
        emergencies_current:
          type: integer
        emergencies_with:
          type: integer
        rows:
          type: array
          items:
            $ref: '#/components/schemas/Buffer'
      required:
      - current_yearly_cost
      - days
      - emergencies_current
      - emergencies_with
      - emergencies_without
      - rows
      - service_level
      - yearly_cost
    StartedRun:
      type: object
      properties:
        id:
          type: integer
        state:
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          type: string
        plan:
          type:
          - integer
          - 'null'
        date:
          type: string
          format: date
        progress:
          $ref: '#/components/schemas/Progress'
        error:
          type: string
        notes:
          type: array
          items:
            type: string
          description: What was assumed in building the problem.
        options:
          $ref: '#/components/schemas/Options'
        forecast:
          type:
          - integer
          - 'null'
        parent:
          type:
          - integer
          - 'null'
          description: The plan that it started from.
        what_if:
          type: boolean
        changes:
          type: array
          items:
            type: string
          description: Its adjustments or scenario, in words.
        requested_by:
          type: string
        problem_hash:
          type: string
        software:
          type: object
          additionalProperties:
            type: string
        created_at:
          type: string
          format: date-time
        started_at:
          type:
          - string
          - 'null'
          format: date-time
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
        readiness:
          allOf:
          - $ref: '#/components/schemas/Readiness'
          description: What may make its plan unsafe. The run starts all the same.
      required:
      - changes
      - created_at
      - date
      - error
      - finished_at
      - forecast
      - id
      - notes
      - options
      - parent
      - plan
      - problem_hash
      - progress
      - readiness
      - requested_by
      - software
      - started_at
      - state
      - what_if
    Stock:
      type: object
      properties:
        vault:
          type: string
        day:
          type: string
          format: date
        denomination:
          type: string
        bricks:
          type: integer
          description: The bank's own closing stock.
        custodial_bricks:
          type: integer
      required:
      - bricks
      - custodial_bricks
      - day
      - denomination
      - vault
    StockDifference:
      type: object
      properties:
        vault:
          type: string
        denomination:
          type: string
        counted:
          type: integer
        computed:
          type: integer
        difference:
          type: integer
        dollars:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        estimated:
          type: boolean
          description: The computed stock rests on a forecast, for want of actual
            flows.
      required:
      - computed
      - counted
      - denomination
      - difference
      - dollars
      - estimated
      - vault
    StockLevel:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        vault:
          type: string
        denomination:
          type: string
        process_balance:
          type: integer
          description: Bricks of working stock, which take up room but are never planned.
        safety_stock:
          type: integer
          description: Bricks to keep at the close of each day, where possible.
      required:
      - denomination
      - id
      - process_balance
      - safety_stock
      - vault
    StockLevelRequest:
      type: object
      properties:
        vault:
          type: string
        denomination:
          type: string
        process_balance:
          type: integer
          maximum: 1000000000
          minimum: 0
          description: Bricks of working stock, which take up room but are never planned.
        safety_stock:
          type: integer
          maximum: 1000000000
          minimum: 0
          description: Bricks to keep at the close of each day, where possible.
      required:
      - denomination
      - vault
    Surcharge:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        lane:
          type: integer
        above_dollars:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: A shipment worth more than this pays the surcharge.
        cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars, paid once by the shipment.
      required:
      - above_dollars
      - cost
      - id
      - lane
    SurchargeRequest:
      type: object
      properties:
        lane:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
        above_dollars:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: A shipment worth more than this pays the surcharge.
        cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars, paid once by the shipment.
      required:
      - above_dollars
      - cost
      - lane
    TableRequest:
      type: object
      properties:
        dry_run:
          type: boolean
          description: Check everything, and store nothing.
        label:
          type: string
          minLength: 1
          description: In place of the file's name.
          maxLength: 200
        answers:
          type: object
          additionalProperties:
            type: string
          description: Answers to the file's questions, by key. The bank remembers
            them for this kind of file.
        remember:
          type: boolean
          description: False keeps the answers for this file alone.
        accept_doubts:
          type: boolean
          description: Say that the file is right whatever is doubted of it. The audit
            log keeps what was accepted.
        rows:
          type: array
          items:
            type: object
          description: An object for each row, with the columns of the file as its
            fields.
        date_order:
          enum:
          - month-first
          - day-first
          type: string
          description: How to read a date such as 03/04/2026.
        decimal_mark:
          enum:
          - point
          - comma
          type: string
          description: How to read a number such as 1.200 or 1,200.
        unit:
          enum:
          - bricks
          - dollars
          type: string
          description: What amounts are counted in, where the heading does not say.
        blank:
          enum:
          - zero
          type: string
          description: What a blank amount means.
        repeats:
          enum:
          - sum
          - last
          type: string
          description: 'What to do with rows that repeat each other: add their amounts,
            or keep the last.'
        encoding:
          type: string
          minLength: 1
          description: The text encoding of a CSV file, such as cp1250.
          maxLength: 100
        sheet:
          type: string
          minLength: 1
          description: The name of the worksheet to read.
          maxLength: 100
      required:
      - rows
    ValueChange:
      type: object
      properties:
        row:
          type: string
        column:
          type: string
        old:
          type: string
        new:
          type: string
      required:
      - column
      - new
      - old
      - row
    Vault:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        code:
          type: string
          description: What files and plans call it.
          maxLength: 200
        name:
          type: string
          maxLength: 10000
        zone:
          type:
          - string
          - 'null'
          description: Without one it pays no fee.
        latitude:
          type:
          - number
          - 'null'
          format: double
          description: Degrees north.
        longitude:
          type:
          - number
          - 'null'
          format: double
          description: Degrees east, so negative in the US.
        capacity_bricks:
          type:
          - integer
          - 'null'
          description: Space, in bricks. Leave it empty for no limit.
        capacity_dollars:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: The insurance limit, in dollars. Leave it empty for no limit.
        emergency_cost:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars that it costs when it runs out. Leave it empty for
            the bank's figure.
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
        address:
          type: string
          description: Where trucks call. It is printed on the sheets.
          maxLength: 10000
        fed_endpoint:
          type: string
          description: The number by which the Fed knows this vault.
          maxLength: 50
        city:
          type: string
          maxLength: 100
        state:
          type: string
          description: Its two letters, such as TX.
          maxLength: 2
        minimum_dollars:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          title: Minimum balance
          description: Dollars that always stay in the vault. They are shared out
            as its process balance.
      required:
      - active
      - address
      - capacity_bricks
      - capacity_dollars
      - city
      - code
      - emergency_cost
      - fed_endpoint
      - id
      - latitude
      - longitude
      - minimum_dollars
      - name
      - state
      - zone
    VaultRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: What files and plans call it.
          maxLength: 200
        name:
          type: string
          maxLength: 10000
        zone:
          type:
          - string
          - 'null'
          description: Without one it pays no fee.
        latitude:
          type:
          - number
          - 'null'
          format: double
          maximum: 90
          minimum: -90
          description: Degrees north.
        longitude:
          type:
          - number
          - 'null'
          format: double
          maximum: 180
          minimum: -180
          description: Degrees east, so negative in the US.
        capacity_bricks:
          type:
          - integer
          - 'null'
          maximum: 1000000000
          minimum: 0
          description: Space, in bricks. Leave it empty for no limit.
        capacity_dollars:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: The insurance limit, in dollars. Leave it empty for no limit.
        emergency_cost:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Dollars that it costs when it runs out. Leave it empty for
            the bank's figure.
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
        address:
          type: string
          description: Where trucks call. It is printed on the sheets.
          maxLength: 10000
        fed_endpoint:
          type: string
          description: The number by which the Fed knows this vault.
          maxLength: 50
        city:
          type: string
          maxLength: 100
        state:
          type: string
          description: Its two letters, such as TX.
          maxLength: 2
        minimum_dollars:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          title: Minimum balance
          description: Dollars that always stay in the vault. They are shared out
            as its process balance.
      required:
      - code
    VaultScore:
      type: object
      properties:
        vault:
          type: string
        vault_days:
          type: integer
          description: Those with both flows and a forecast that was made before them.
        miss:
          type:
          - number
          - 'null'
          format: double
          description: Bricks a vault-day, added up over denominations.
        bias:
          type:
          - number
          - 'null'
          format: double
          description: Flows less the forecast, in bricks a vault-day.
        baseline_miss:
          type:
          - number
          - 'null'
          format: double
          description: The miss of eight weeks' weekday means.
        improvement:
          type:
          - number
          - 'null'
          format: double
          description: The share of that miss which was saved.
        ranges:
          type: integer
          description: Lines whose range was put to the test.
        range_held:
          type:
          - number
          - 'null'
          format: double
          description: The share of them whose flow was from p10 to p90.
      required:
      - baseline_miss
      - bias
      - improvement
      - miss
      - range_held
      - ranges
      - vault
      - vault_days
    Webhook:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          description: On a host that the operator has listed.
          maxLength: 1000
        events:
          type: array
          items:
            enum:
            - run.finished
            - run.failed
            - run.cancelled
            - plan.approved
            type: string
        active:
          type: boolean
          description: While this is clear, new events pass it by.
        secret:
          type: string
          readOnly: true
          description: Signs each delivery.
      required:
      - active
      - events
      - id
      - secret
      - url
    WebhookAttempt:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        at:
          type: string
          format: date-time
        url:
          type: string
          maxLength: 1000
        status:
          type:
          - integer
          - 'null'
          description: The receiver's HTTP status.
        error:
          type: string
      required:
      - at
      - error
      - id
      - status
      - url
    WebhookRequest:
      type: object
      properties:
        url:
          type: string
          minLength: 1
          description: On a host that the operator has listed.
          maxLength: 1000
        events:
          type: array
          items:
            enum:
            - run.finished
            - run.failed
            - run.cancelled
            - plan.approved
            type: string
        active:
          type: boolean
          description: While this is clear, new events pass it by.
      required:
      - url
    WeekBanRequest:
      type: object
      properties:
        action:
          enum:
          - no_orders
          - no_deposits
          type: string
        zone:
          type: string
          minLength: 1
        denomination:
          type: string
          minLength: 1
        week:
          type: string
          format: date
          description: Any day of it.
      required:
      - action
      - denomination
      - week
      - zone
    WeekRow:
      type: object
      description: All but the fee is in bricks. The figures from `cross_shipped`
        on follow from the expected volumes.
      properties:
        zone:
          type: string
        week:
          type: string
          format: date
          description: Its Monday.
        denomination:
          type: string
        actual_orders:
          type: integer
        actual_deposits:
          type: integer
        planned_orders:
          type: integer
        planned_deposits:
          type: integer
        expected_orders:
          type: integer
        expected_deposits:
          type: integer
        cross_shipped:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
        exempt:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
        billed:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
        fee:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        allowance_left:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
      required:
      - actual_deposits
      - actual_orders
      - allowance_left
      - billed
      - cross_shipped
      - denomination
      - exempt
      - expected_deposits
      - expected_orders
      - fee
      - planned_deposits
      - planned_orders
      - week
      - zone
    WeekScore:
      type: object
      properties:
        week:
          type: string
          format: date
          description: Its Monday.
        vault_days:
          type: integer
          description: Those with both flows and a forecast that was made before them.
        miss:
          type:
          - number
          - 'null'
          format: double
          description: Bricks a vault-day, added up over denominations.
        bias:
          type:
          - number
          - 'null'
          format: double
          description: Flows less the forecast, in bricks a vault-day.
        baseline_miss:
          type:
          - number
          - 'null'
          format: double
          description: The miss of eight weeks' weekday means.
        improvement:
          type:
          - number
          - 'null'
          format: double
          description: The share of that miss which was saved.
        ranges:
          type: integer
          description: Lines whose range was put to the test.
        range_held:
          type:
          - number
          - 'null'
          format: double
          description: The share of them whose flow was from p10 to p90.
      required:
      - baseline_miss
      - bias
      - improvement
      - miss
      - range_held
      - ranges
      - vault_days
      - week
    WhatIfRequest:
      type: object
      properties:
        strategy:
          enum:
          - auto
          - bigm1
          - bigm2
          - bigm3
          - bigm4
          - tight
          - search
          type: string
        time_limit:
          type: number
          format: double
          description: Seconds.
        gap:
          type: number
          format: double
          maximum: 1
          minimum: 0
          description: Stop at this proven gap.
        workers:
          type:
          - integer
          - 'null'
          minimum: 1
        seed:
          type: integer
          minimum: 0
        strong_branching:
          type: boolean
        race:
          type:
          - array
          - 'null'
          items:
            enum:
            - bigm1
            - bigm2
            - bigm3
            - bigm4
            - tight
            - search
            type: string
          description: Strategies to race. An empty list means `bigm1` to `bigm4`.
        by_region:
          type: boolean
        scenario:
          $ref: '#/components/schemas/ScenarioRequest'
        plan:
          type: integer
          maximum: 9223372036854775807
          minimum: 1
          format: int64
          description: Vary this plan's frozen problem.
        date:
          type: string
          format: date
          description: Or vary this day's. Today's, unless either is given.
      required:
      - scenario
    Zone:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        code:
          type: string
          description: What files and plans call it.
          maxLength: 200
        name:
          type: string
          maxLength: 10000
        region:
          type:
          - string
          - 'null'
        de_minimis:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Bricks a quarter that are free. Leave it empty for the fee
            policy's.
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
        office:
          type: string
          description: The Fed office that serves the zone.
          maxLength: 10000
        address:
          type: string
          description: Where trucks call at that office. It is printed on the sheets.
          maxLength: 10000
      required:
      - active
      - address
      - code
      - de_minimis
      - id
      - name
      - office
      - region
    ZoneRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: What files and plans call it.
          maxLength: 200
        name:
          type: string
          maxLength: 10000
        region:
          type:
          - string
          - 'null'
        de_minimis:
          type:
          - string
          - 'null'
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
          description: Bricks a quarter that are free. Leave it empty for the fee
            policy's.
        active:
          type: boolean
          description: 'Clear this to retire it: new plans leave it out.'
        office:
          type: string
          description: The Fed office that serves the zone.
          maxLength: 10000
        address:
          type: string
          description: Where trucks call at that office. It is printed on the sheets.
          maxLength: 10000
      required:
      - code
    ZoneTotal:
      type: object
      properties:
        zone:
          type: string
        allowance:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
        allowance_used:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
        allowance_left:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
        fee_so_far:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
        expected_allowance_left:
          type: string
          format: decimal
          pattern: ^-?\d{0,16}(?:\.\d{0,12})?$
        expected_fee:
          type: string
          format: decimal
          pattern: ^-?\d{0,26}(?:\.\d{0,2})?$
      required:
      - allowance
      - allowance_left
      - allowance_used
      - expected_allowance_left
      - expected_fee
      - fee_so_far
      - zone
    Problem:
      type: object
      description: An error, in the form of RFC 9457.
      required:
      - type
      - title
      - status
      - detail
      - errors
      properties:
        type:
          type: string
          examples:
          - urn:cashops:problem:invalid
        title:
          type: string
        status:
          type: integer
        detail:
          type: string
        errors:
          type: array
          items:
            type: object
            required:
            - field
            - message
            properties:
              field:
                type:
                - string
                - 'null'
                examples:
                - adjustments[0].day
              message:
                type: string
              row:
                type:
                - integer
                - 'null'
                description: In an import, the row at fault.
              option:
                type:
                - string
                - 'null'
                description: In an import, the option that settles it.
              question:
                type:
                - string
                - 'null'
                description: In an import, its question's key.
        questions:
          type: array
          description: In an import, the open questions. Send `answers` by their keys.
          items:
            type: object
            required:
            - key
            - text
            - choices
            - sample
  securitySchemes:
    key:
      type: http
      scheme: bearer
  parameters:
    Idempotency-Key:
      name: Idempotency-Key
      in: header
      description: Your own name for this request. A retry with it returns the first
        result.
      schema:
        type: string
        pattern: ^[ -~]{1,255}$
    If-Match:
      name: If-Match
      in: header
      description: The ETag that you last read, or `*` to overwrite whatever is there.
      required: true
      schema:
        type: string
        examples:
        - '*'
  responses:
    '400':
      description: The request is not valid; `errors` names the fields.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '401':
      description: The key is missing, unknown, expired or revoked.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '403':
      description: The key's role, or the four-eyes rule, does not allow this.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '404':
      description: The key's bank has no such thing.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '406':
      description: No format in Accept is offered.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '409':
      description: The state of things does not allow this.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '411':
      description: The body has no Content-Length.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '412':
      description: The record was changed after it was read.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '413':
      description: The body is too large.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '415':
      description: The body's Content-Type is not accepted.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '422':
      description: The Idempotency-Key was used for a different request.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '428':
      description: If-Match is missing.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '429':
      description: The key has sent too many requests; see Retry-After.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
