/**
 * What text is about. A topic has six lines: its tags; things to do; what helps; what goes wrong;
 * what is gained; and advice. Any of a topic's phrases may meet any other in a sentence.
 */
export const TOPICS = `
performance|frontend|web|caching|browsers|javascript
speed up a slow landing page|shrink a JavaScript bundle|load images on demand|cache API responses|measure page speed|render long lists|trim unused styles|serve fonts efficiently|profile a sluggish dashboard|split code by route|make a site work offline|tune a mobile checkout|audit third-party scripts|reduce layout shift
a performance budget|a good profiler|data from real visitors|an old phone for testing|a bundle report|a repeatable benchmark
stale caches|oversized dependencies|noisy measurements|slow mobile networks|blocking scripts|differences between browsers
faster page loads|fewer abandoned visits|a smaller hosting bill|smoother scrolling|better search rankings|happier mobile users
measure before you change anything|test on a slow connection|fix the biggest file first|change one thing at a time|look at the slowest visits as well as the average|remove code before you optimize it|keep a record of every result|check the numbers again after each release

databases|sql|backend|data|reliability|migrations
index a large table|migrate a live database|read a query plan|restore from a backup|archive old records|design a billing schema|find slow queries|set up a read replica|clean up duplicate rows|import a million rows|paginate search results|rename a column safely|store time zones correctly|keep an audit trail
a copy of production data|a tested rollback plan|the slow query log|a staging server|a diagram of the schema|a short maintenance window
long-running locks|missing constraints|replication lag|inconsistent old data|a full disk|hidden dependencies
faster reports|fewer late-night alerts|simpler queries|data that people trust|lower storage costs|more predictable response times
take a backup first|rehearse on a copy|work in small batches|let the database enforce the rules|count the rows before and after|avoid the busiest hours|write down how to undo each step|watch the error rate as you go

testing|devops|automation|releases|quality|engineering
fix a flaky test|ship a release every day|review a large pull request|write useful error messages|automate a deployment|roll back a bad release|upgrade old dependencies|test a payment flow|speed up the build|document an internal API|run a blameless postmortem|retire a legacy service|adopt feature flags|reproduce a rare bug
a release checklist|a fast test suite|a second pair of eyes|clear logging|a preview environment|a short design note
manual steps|shared test data|outdated documentation|last-minute changes|configuration drift|unclear ownership
calmer releases|quicker feedback|fewer regressions|shorter code reviews|more time for features|a codebase that is easier to change
keep each change small|write the failing test first|automate whatever you do twice|read the logs before guessing|make it easy to go back|delete what nobody uses|ask for a review early|deploy early in the day

design|ux|accessibility|research|product|typography
design a sign-up form|choose a color palette|run a usability test|build a design system|write clear button labels|simplify a settings page|make charts accessible|sketch a new feature|add a dark theme|interview customers|improve an onboarding flow|pick a readable typeface|organize a crowded menu|prototype a mobile app
a paper sketch|a clickable prototype|feedback from five users|a shared style guide|realistic sample content|a clear problem statement
conflicting opinions|too many options|inconsistent wording|small screens|untested assumptions|forgotten edge cases
fewer support requests|a cleaner interface|more completed sign-ups|quicker decisions|a more consistent product|less rework
start with the most common task|use real content from the beginning|watch what people actually do|remove one thing from every screen|show rough work early|try it with the keyboard alone|read the text out loud|design the empty state too

teamwork|remote work|management|productivity|meetings|planning
run a weekly planning meeting|work across time zones|give useful feedback|write a project brief|set quarterly goals|hand over a project|protect time for deep work|estimate a large project|lead a retrospective|delegate important work|keep a decision log|organize a team retreat|prioritize a long backlog|share progress with clients
a written agenda|a shared calendar|a single task board|a short weekly update|a clear owner|a simple template
vague goals|back-to-back meetings|shifting priorities|scattered notes|unspoken expectations|constant interruptions
fewer meetings|clearer priorities|more trust in the team|deadlines that hold|quieter afternoons|fewer surprises
write decisions down|agree on what done means|ask the quietest person first|leave some slack in the schedule|say what you will not do|end with clear next steps|raise problems while they are small|check in before the deadline

hiring|careers|interviews|onboarding|leadership|mentoring
write a job description|interview a senior candidate|welcome a new colleague|set fair salary bands|mentor a junior teammate|run a performance review|build an internship program|check references|hire a first manager|plan a career ladder|screen applications fairly|make a competitive offer|design a take-home exercise|train new interviewers
a scoring guide|a list of must-have skills|honest notes|advice from recent hires|a ninety-day plan|a consistent set of questions
slow replies|gut decisions|unclear expectations|a rushed process|hidden bias|a tight budget
a stronger team|lower turnover|fairer decisions|more accepted offers|a better reputation|more confident new hires
be open about pay|decide what you need before you start|reply within two days|ask for specific examples|listen more than you talk|treat everyone the same way|explain what happens next|ask for feedback afterwards

support|customers|service|retention|feedback|operations
answer an angry customer|build a help center|handle a refund request|clear a ticket backlog|announce an outage|collect customer feedback|offer live chat|escalate an urgent issue|write a returns policy|win back a lost customer|staff the holiday rush|explain a price change|track response times|report bugs to engineering
a shared inbox|a library of saved replies|the full customer history|a public status page|a clear policy|a weekly review of tickets
canned answers|long waits|missing context|promises that nobody can keep|too many handoffs|sudden spikes in volume
more loyal customers|shorter queues|better reviews|fewer repeat contacts|a less stressed team|more renewals
apologize once and then act|use plain language|give a realistic date|follow up without being asked|fix the cause as well as the symptom|read the whole message first|keep one person responsible|thank people for reporting problems

marketing|growth|content|branding|newsletters|small business
launch a newsletter|price a new product|write a case study|plan a product launch|name a new brand|grow a mailing list|host a webinar|test two headlines|start a referral program|open an online store|pitch a local journalist|record a product demo|plan a seasonal campaign|find the first hundred customers
a content calendar|a clear picture of the audience|a small test budget|a few customer quotes|a one-page plan|basic analytics
vanity metrics|a muddled message|rising ad costs|irregular publishing|too many channels|unrealistic targets
steadier sales|more word of mouth|better leads|a recognizable voice|more repeat orders|a larger audience
talk to customers first|focus on one channel|lead with the benefit|borrow the words your customers use|set a goal you can measure|ask for one action at a time|reuse what already worked|give it three months before judging

money|budgeting|saving|personal finance|freelancing|habits
build an emergency fund|make a monthly budget|pay off a credit card|save for a first home|track everyday spending|prepare for tax season|compare insurance quotes|cut household bills|split costs with a partner|budget on a freelance income|plan for retirement|cancel unused subscriptions|teach children about money|save for a long trip
a simple spreadsheet|a separate account|last year's statements|a monthly reminder|a realistic target|a folder for receipts
hidden fees|impulse purchases|irregular income|surprise expenses|forgotten renewals|rising prices
peace of mind|a healthier balance|fewer money arguments|more room to choose|less debt|a cushion for bad months
start with a small amount|read the fine print|review the numbers once a month|wait a day before any big purchase|leave room for treats|automate the routine parts|write down every expense for a week|plan for yearly bills too

cooking|recipes|food|meal planning|kitchen|vegetarian
make a proper risotto|roast winter vegetables|cook for a crowd|prepare a week of lunches|make fresh pasta|season a stew|use up leftovers|grill fish|cook dried beans|make stock from scratch|host a dinner party|blend a curry paste|get dinner ready in half an hour|cook a vegetarian feast
a sharp knife|a heavy pan|a well-stocked pantry|a kitchen timer|a trusted recipe|a clear countertop
a crowded pan|too much heat|bland results|missing ingredients|bad timing|a sink full of dishes
deeper flavor|less food waste|easier weeknights|a smaller grocery bill|requests for seconds|more confidence at the stove
taste as you go|read the whole recipe first|chop everything before you start|buy what is in season|add salt a little at a time|finish with a squeeze of lemon|clean up while you wait|make extra for tomorrow

gardening|plants|outdoors|vegetables|compost|seasons
grow tomatoes on a balcony|prune roses|start a compost heap|plant spring bulbs|raise seedlings indoors|build a raised bed|repot houseplants|grow kitchen herbs|attract bees and butterflies|revive a tired lawn|plant a fruit tree|plan a shade garden|save seeds for next year|prepare the garden for winter
a soil test|a good pair of gloves|a planting calendar|a rain barrel|advice from a local nursery|a layer of mulch
overwatering|a late frost|slugs and snails|poor drainage|a dry spell|too little light
healthier plants|a longer growing season|richer soil|fewer weeds|more color all year|a calmer place to sit
water early in the morning|start with the soil|give each plant enough room|choose varieties that suit your climate|label everything|check under the leaves|do a little every day|notice where the sun falls

travel|packing|itineraries|trains|family|adventure
pack for two weeks in one bag|plan a road trip|cross Europe by train|travel with small children|find cheap flights|explore a city on foot|book a last-minute getaway|travel alone|plan a camping weekend|choose a place to stay|visit a national park|tour the coast by bike|work from another country|travel in the off-season
an offline map|a packing list|a flexible ticket|tips from locals|a rough itinerary|a spare battery
missed connections|heavy luggage|peak-season crowds|unexpected fees|bad weather|an overfull schedule
a more relaxed trip|better stories|more money for good meals|time to wander|fewer lines|new friends along the way
leave one day unplanned|book the first night in advance|keep copies of your documents|set out early|bring half as much as you think you need|learn a few local phrases|check opening hours|carry water and a snack

fitness|running|health|training|cycling|motivation
train for a first 10K|build a morning workout habit|start lifting weights|return to running after a break|cycle to work|stretch after a long day|swim longer distances|exercise at home|prepare for a mountain hike|run through the winter|improve a marathon time|plan a recovery week|learn basic yoga|stay active at a desk job
a training log|comfortable shoes|a workout partner|a realistic schedule|a patient coach|a proper warm-up
sore knees|skipped rest days|dark mornings|fading motivation|doing too much too soon|poor sleep
more energy|better sleep|fewer injuries|steady progress|a clearer head|stronger legs
increase the effort gradually|keep most sessions easy|lay out your gear the night before|stop if something hurts|put rest days in the calendar|drink enough water|focus on form before speed|compare yourself only with last month

photography|cameras|editing|light|portraits|creativity
shoot portraits in natural light|photograph the night sky|edit a wedding album|take sharp action shots|organize a photo library|shoot on film|photograph food|compose a landscape|print photos at home|take product photos|capture street scenes|photograph wildlife|build a portfolio|work in black and white
a sturdy tripod|one good lens|a large window|a shot list|a spare memory card|an honest critique
harsh midday light|cluttered backgrounds|camera shake|heavy editing|a dead battery|odd color casts
sharper images|more natural colors|a style of your own|less time editing|pictures worth framing|more keepers
look at the light first|move closer|check the edges of the frame|back up the same day|take fewer and more careful shots|try a lower angle|learn one setting at a time|wait a week before choosing favorites

home|diy|renovation|decorating|tools|organizing
paint a small room|hang shelves|fix a leaking faucet|restore an old table|tile a kitchen wall|insulate an attic|set up a home office|sand a wooden floor|organize a garage|seal drafty windows|build a bookcase|update a bathroom|replace cabinet doors|furnish a first apartment
a tape measure|a cordless drill|a detailed shopping list|an extra pair of hands|good lighting|a sketch with measurements
uneven walls|cheap materials|dust everywhere|hidden damage|extra trips to the store|skipped preparation
a tidier home|a finish that lasts|lower repair bills|more usable space|a brighter room|skills for the next project
measure everything twice|protect the floor first|buy a little more than you need|try it on a hidden spot|borrow tools before buying them|take photos before you take anything apart|allow twice the time you expect|know when to call a professional
`
