export const QUEUE = 'mockweave-shards'

if (!process.env.REDIS_URL) throw new Error('Set REDIS_URL, as in redis://127.0.0.1:6379.')

export const connection = { url: process.env.REDIS_URL }
