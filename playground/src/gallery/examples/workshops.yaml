schemas:
  workshop:
    count: 30
    fields:
      id: { incrementalId: 1 }
      title: { like: text.title, maxLength: 32 }
      code: { template: 'W{{id|pad:3}}-{{title|slug}}' }
      startsAt: { date: { from: -90d } }
      seats: { int: { min: 4, max: 12 } }
      # Counted and averaged from the bookings.
      booked: { children: booking, by: workshopId, count: true }
      stars: { children: booking, by: workshopId, avg: stars }
      agenda:
        - step: { sequence: 1 }
          # A path that starts with ./ is in this item.
          label: { template: 'Part {{./step}}' }
          length: 3

  booking:
    # Never more than the workshop has seats for.
    per: workshop
    min: 2
    max: seats
    fields:
      workshopId: { parent: id }
      seat: { sequence: 1 }
      name: { like: person.fullName }
      madeAt:
        date: { before: workshopId.startsAt, within: 3w }
      status: { values: [came, missed], weights: [6, 1] }
      stars:
        int: { min: 2, max: 5 }
        when: { status: { not: missed } }
