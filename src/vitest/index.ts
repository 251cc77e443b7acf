export { dbFixture } from './db-fixture'
export { factoriesFixture, rowFixture } from './factory-fixtures'
export { resourceFixtures } from './resource-fixtures'
