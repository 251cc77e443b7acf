// A script of its own, which the page fetches and hands to the sandbox when it is needed.
import * as parser from 'graphql'

Object.assign(self, { parser })
