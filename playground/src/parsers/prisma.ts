// A script of its own, which the page fetches and hands to the sandbox when it is needed.
import * as parser from '@mrleebo/prisma-ast'

Object.assign(self, { parser })
