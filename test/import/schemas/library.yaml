openapi: 3.1.0
info: { title: Library, version: '1' }
paths: {}
components:
  schemas:
    Author:
      type: object
      required: [id, name, email, createdAt]
      properties:
        id: { type: string, format: uuid }
        name: { type: string, maxLength: 40 }
        email: { type: string, format: email }
        website: { type: [string, 'null'], format: uri }
        createdAt: { type: string, format: date-time }
    Book:
      type: object
      additionalProperties: false
      required: [id, title, authorId, author, status, createdAt]
      properties:
        id: { type: integer, minimum: 1 }
        title: { type: string, minLength: 1 }
        code: { type: string, pattern: '^[A-Z]{2}-\d+$' }
        price: { type: number, exclusiveMinimum: 0, maximum: 99 }
        authorId: { type: string, format: uuid }
        author: { $ref: '#/components/schemas/Author' }
        status: { $ref: '#/components/schemas/Status' }
        tags: { type: array, uniqueItems: true, items: { type: string } }
        createdAt: { type: string, format: date-time }
    Status:
      enum: [available, lent, lost]
    Shelf:
      type: object
      required: [books, above]
      properties:
        books: { type: array, maxItems: 2, items: { $ref: '#/components/schemas/Book' } }
        above: { oneOf: [{ $ref: '#/components/schemas/Shelf' }, { type: 'null' }] }
        below: { $ref: '#/components/schemas/Shelf' }
    Loan:
      type: object
      required: [bookId, startDate, endDate]
      properties:
        bookId: { type: integer }
        startDate: { type: string, format: date }
        endDate: { type: string, format: date }
    Item:
      oneOf:
        - $ref: '#/components/schemas/Film'
        - $ref: '#/components/schemas/Record'
      discriminator:
        propertyName: kind
        mapping: { movie: '#/components/schemas/Film' }
    Film:
      type: object
      required: [kind, minutes]
      properties:
        kind: { type: string }
        minutes: { type: integer }
    Record:
      allOf:
        - { type: object, required: [kind], properties: { kind: { type: string } } }
        - { required: [tracks], properties: { tracks: { type: integer, minimum: 1 } } }
