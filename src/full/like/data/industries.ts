/** A line for each industry: its name; the words that end a company's name; what it offers; to whom. */
export const INDUSTRIES = `
Software;Software|Labs|Systems|Cloud|Digital|Analytics;developer tools|reporting|workflow software|cloud hosting;growing teams|busy engineers|online businesses|startups
Finance;Capital|Financial|Bank|Investments|Payments|Advisors;banking|financial advice|payments|lending;small businesses|families|freelancers|first-time investors
Healthcare;Health|Medical|Clinics|Care|Diagnostics|Dental;primary care|health checks|home care|specialist care;the whole family|every age|local communities|busy people
Logistics;Logistics|Freight|Shipping|Couriers|Transport|Cargo;delivery|freight|warehousing|order fulfillment;online stores|exporters|manufacturers|regional retailers
Construction;Construction|Builders|Engineering|Roofing|Contractors|Architects;building work|renovations|project management|site planning;homeowners|developers|public spaces|growing towns
Energy;Energy|Solar|Power|Renewables|Electric|Utilities;clean energy|solar power|battery storage|heating;every home|farms and factories|growing cities|rural communities
Food and Drink;Foods|Bakery|Brewing|Roasters|Kitchen|Catering;food and drink|catering|seasonal menus|local flavors;every occasion|the neighborhood|offices and events|curious eaters
Retail;Market|Supply|Outfitters|Goods|Trading|Stores;essentials|home goods|shopping|gifts;everyday life|every budget|small homes|the whole family
Education;Academy|Learning|Institute|Tutors|Education|Training;courses|tutoring|skills training|online lessons;curious minds|working adults|every student|career changers
Media;Media|Studios|Press|Pictures|Publishing|Audio;storytelling|video production|publishing|podcasts;ambitious brands|new voices|global audiences|independent creators
Real Estate;Realty|Properties|Estates|Homes|Living|Rentals;property management|housing|office space|rentals;first-time buyers|growing families|landlords|city living
Manufacturing;Industries|Manufacturing|Works|Robotics|Plastics|Machinery;components|tooling|automation|prototyping;demanding industries|busy factories|product makers|short production runs
Travel;Travel|Hotels|Tours|Resorts|Airways|Voyages;getaways|guided tours|travel planning|stays;curious travelers|families|business trips|every season
Insurance;Insurance|Mutual|Assurance|Underwriters|Life|Brokers;coverage|claims handling|protection|risk advice;homes and cars|small businesses|every stage of life|the self-employed
Consulting;Consulting|Partners|Group|Associates|Strategy|Research;strategy|market research|business advice|change management;leadership teams|growing companies|the public sector|family firms
Agriculture;Farms|Orchards|Growers|Harvest|Seeds|Agriculture;produce|crops|farm supplies|growing methods;local markets|restaurants|the next generation|independent grocers
Telecommunications;Telecom|Networks|Wireless|Fiber|Mobile|Communications;broadband|mobile plans|connections|business networks;every household|remote teams|rural areas|people on the move
`

export const QUALITIES =
  'Better|Dependable|Affordable|Thoughtful|Trusted|Modern|Honest|First-class|Sustainable|Straightforward'

// A brand is one of each. No two pairs spell the same word.
export const BRAND_STARTS =
  'Alder|Amber|Arrow|Ash|Aspen|Bay|Birch|Blue|Bright|Cedar|Clear|Clover|Copper|Coral|Crown|Dawn|Eagle|East|Elm|Ember|Ever|Fair|Falcon|Fern|Flint|Fox|Glen|Gold|Granite|Green|Harbor|Hazel|Heron|High|Holly|Iron|Ivy|Juniper|Kings|Lake|Lark|Laurel|Maple|Meadow|Moss|North|Oak|Pine|Raven|Red|River|Rowan|Sage|Silver|South|Star|Summer|Sun|True|West|Willow|Winter|Wren'
export const BRAND_ENDS =
  'bank|beam|bridge|brook|bury|cliff|cove|craft|crest|croft|dale|field|ford|forge|gate|grove|haven|hill|hurst|line|mark|mere|mont|path|peak|point|port|ridge|rock|shore|side|spring|stone|vale|view|wave|way|well|wick|wood'
