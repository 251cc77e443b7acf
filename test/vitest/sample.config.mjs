import project from '../../vitest.config.mjs'

export default { resolve: project.resolve, test: { include: ['test/vitest/sample-suite.ts'] } }
