/** Jobs that come in grades, such as "Senior Accountant". */
export const GRADED_JOBS =
  'Software Engineer|Product Manager|Data Analyst|Accountant|Graphic Designer|Project Manager|Account Executive|Recruiter|Copywriter|Financial Analyst|Product Designer|Data Scientist|Civil Engineer|Business Analyst|Consultant|Editor|Architect|Mechanical Engineer|Buyer|Auditor|Web Developer|Researcher|QA Engineer|Systems Administrator|Lab Technician'

export const GRADES = ['', '', '', 'Senior ', 'Senior ', 'Junior ', 'Lead ']

export const JOBS =
  'Teacher|Nurse|Pharmacist|Chef|Electrician|Office Manager|Sales Representative|Marketing Manager|Operations Manager|Support Specialist|Photographer|Paralegal|Attorney|Librarian|Physical Therapist|Store Manager|Event Planner|Real Estate Agent|Social Worker|Translator|Veterinarian|Carpenter|Logistics Coordinator|HR Manager|Technical Writer|Journalist|Dentist|Executive Assistant|Customer Success Manager|Finance Director|Head of Sales|Interior Designer|Bookkeeper|Paramedic|Urban Planner'

export const PASTIMES =
  'hiking|baking bread|playing chess|gardening|trail running|reading mysteries|taking photos|cycling|cooking for friends|learning languages|playing guitar|birdwatching|rock climbing|making pottery|swimming|painting|camping|watching old films|knitting|kayaking|volunteering|fixing up furniture|singing in a choir|doing crosswords'

export const BIOS = `
{job}. Spends weekends {one} and {other}.
{job} who enjoys {one} and {other}.
{job} by day. Otherwise usually {one} or {other}.
{job}, happiest when {one}. Recently took up {other}.
{job}. Ask me about {one} or {other}.
{job} with a soft spot for {one} and {other}.
{job}. Good at {one}, still working on {other}.
{job}. Outside work you will find me {one} or {other}.
`
