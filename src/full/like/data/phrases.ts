// Sentences with gaps, one to a line. A topic fills {do}, {doing}, {aid}, {snag}, {gain} and {tip}.
// A gap that starts with a capital is filled with one.

export const TITLES = `
How to {do}
How we learned to {do}
A beginner's guide to {doing}
What I learned from {doing}
Five mistakes to avoid when {doing}
The simplest way to {do}
A checklist for {doing}
Before you {do}, read this
Notes on {doing}
Why {doing} is harder than it looks
Seven tips for {doing}
What nobody tells you about {doing}
{Doing}, step by step
{Doing} without the stress
A better way to {do}
Is it time to {do}?
Three ways to {do}
Your questions about {doing}, answered
Getting started with {doing}
The case for {doing}
How long does it take to {do}?
What it really takes to {do}
{Doing}: a practical guide
{Doing}: what worked and what didn't
My first attempt at {doing}
Ten lessons from {doing}
The basics of {doing}
Four myths about {doing}
So you want to {do}
A fresh look at {doing}
How the experts {do}
What you need to {do}
Yes, you can {do}
{Doing} when time is short
Rethinking how we {do}
The right time to {do}
Six questions to ask before {doing}
How not to {do}
Where to begin when you {do}
An honest account of {doing}
Why we decided to {do}
Getting better at {doing}
Advice for anyone about to {do}
{Doing}: common problems and fixes
A simple approach to {doing}
What changed when we tried to {do}
Eight rules for {doing}
The short guide to {doing}
`

/** Each names the task, so it can stand alone or open a paragraph. */
export const OPENINGS = `
{Doing} is much easier with {aid}.
If you want to {do}, {tip}.
We spent {time} learning to {do}, and came away with {gain}.
The hardest part of {doing} is dealing with {snag}.
Before you {do}, make sure you have {aid}.
Most people who try to {do} run into {snag} {when}.
I put off {doing} for {time}, mostly because of {snag}.
The first rule of {doing} is to {tip}.
You can {do} with little more than {aid} and some patience.
Done well, {doing} leads to {gain}.
{Last} we set out to {do}, hoping for {gain}.
When you {do}, watch out for {snag}.
There are many ways to {do}, but the best ones start with {aid}.
It took me {time} to work out how to {do}.
A friend asked how to {do}, and my advice was to {tip}.
Our first attempt to {do} was undone by {snag}.
Anyone can learn to {do}, given {aid} and {time}.
For {gain}, it is worth learning to {do} properly.
{Last} I finally found the time to {do}.
Nobody warned us about {snag} when we decided to {do}.
Whenever someone asks about {doing}, I recommend {aid}.
It pays to {tip}, especially when you {do}.
We used to dread {doing}, until we tried {aid}.
This guide explains how to {do} and how to avoid {snag}.
The secret to {doing} is to {tip}.
After {time} of {doing}, I would not be without {aid}.
Don't let {snag} stop you from {doing}.
Here is how we managed to {do} in spite of {snag}.
One good reason to {do} is the promise of {gain}.
Next time you {do}, remember to {tip}.
`

export const MIDDLES = `
Start with {aid}, and {tip}.
The usual trouble comes from {snag}, so plan for that early.
It helps to {tip}.
We lost {time} to {snag} before changing our approach.
What made the difference was {aid}.
You do not need much, though {aid} will save you time.
Above all, {tip}.
I underestimated {snag} at first.
Things go more smoothly if you {tip}.
If you run into {snag}, slow down and go back a step.
Anyone with experience will tell you to {tip}, and they are right.
Even with {aid}, expect a few false starts.
Another good habit is to {tip}.
The second attempt went better, thanks to {aid}.
It is tempting to ignore {snag}, but that rarely ends well.
When in doubt, {tip}.
`

export const ENDINGS = `
The reward is {gain}.
Within {time}, we had {gain}.
Stick with it and you can expect {gain}.
It was worth the effort, if only for {gain}.
And whatever happens, {tip}.
If you take away one thing, let it be this: {tip}.
None of this is complicated, and it adds up to {gain}.
Give it {time} and see what changes.
We are still learning, but we already have {gain} to show for it.
Looking back, I only wish we had started with {aid}.
`

export const COMMENTS = `
Thanks for this! I'm about to {do} and had not thought about {snag}.
Has anyone tried to {do} without {aid}?
We had the same trouble with {snag} when we tried to {do}.
Great write-up. My own tip for {doing} is to {tip}.
I tried to {do} {last}, and {aid} made all the difference.
How do you deal with {snag} when you {do}?
This matches my experience. {Doing} got us {gain} within {time}.
I'm not convinced. In my experience, {doing} mostly means fighting {snag}.
Saving this for the next time I have to {do}. Good point about {snag}.
Would you still recommend {aid} for {doing}?
I wish I had read this before I spent {time} trying to {do}.
One thing I would add about {doing}: {tip}.
Very clear, thank you. Could a beginner learn to {do} in {time}?
Could you write a follow-up on {snag}? It comes up whenever I {do}.
Agreed on {aid}. I would never {do} any other way now.
I was doubtful about {doing}, but it really did bring {gain}.
Just what I needed. We hope to {do} soon and already have {aid}.
The best advice I ever got on {doing} was to {tip}.
Any suggestions for a beginner? I'd like to {do}, but I worry about {snag}.
Shared this with a friend who has been meaning to {do} since {last}.
Good reminder to {tip}. I forgot that the last time I tried to {do}.
We gave up on {doing} because of {snag}. Maybe it's time to try again.
Interesting read. Did {doing} really lead to {gain}?
Quick update: I managed to {do} at last, with the help of {aid}.
`

/** The gaps that every topic fills alike. */
export const TIMES = {
  time: 'a week|two weeks|a month|a few days|six weeks|three months|six months'.split('|'),
  last: 'last week|last month|last spring|last summer|last fall|last year'.split('|'),
  when: 'sooner or later|early on|at some point|on the first try'.split('|'),
}
