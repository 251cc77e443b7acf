# Click a column's chart to see its figures.
schemas:
  visit:
    count: 5000
    fields:
      age:
        int: { min: 18, max: 89 }
        distribution: { normal: { mean: 38, sd: 12 } }
      seconds:
        float: { max: 600, precision: 1 }
        distribution: { exponential: { base: 100 } }
      page:
        int: { min: 1, max: 20 }
        distribution: { zipf: 1 }
      device:
        values: [phone, laptop, tv]
        weights: [60, 38, 2]
      bought: { bool: 0.08 }
      # Four cities in all, and a quarter of rows have none.
      city: { like: address.city, pool: 4, nullable: 0.25 }
