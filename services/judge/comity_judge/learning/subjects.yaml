# Model-written. Subjects that rules often name, each with what talk about it sounds like.
# A comment on tennis never says "sport", so a name alone is a poor guide to its subject.

"animals, pets": [dogs cats puppies vet adoption, wild species birds mammals habitat predators]
"anime, manga, comics": [anime episode manga chapter studio characters, comic book superhero issue]
"art, design": [painting drawing sketch gallery artist, illustration sculpture typography canvas]
"books, literature, writing": [novel author chapter reading publisher, poem story draft plot prose]
"business, economics":
  - company revenue customers startup chief executive merger
  - inflation interest rates trade unemployment growth prices
"cars, motoring": [engine brakes tyres mileage dealer repair, driving truck motorcycle sedan fuel]
"celebrities, gossip": [famous actor singer dating rumour red carpet influencer scandal]
"crafts, DIY": [knitting sewing yarn pattern fabric, woodworking tools paint plumbing renovation]
"crime, police": [police arrested suspect murder robbery investigation prison]
"cryptocurrency": [bitcoin ethereum token wallet blockchain mining exchange NFT]
"dating, relationships": [boyfriend girlfriend date breakup marriage divorce crush]
"drugs, alcohol": [weed cocaine pills getting high dose dealer, beer wine whisky drunk hangover]
"education, school": [students teacher exam homework university degree classes]
"entertainment":
  - film television show actors audience premiere award
  - music concert band singer festival performance
  - theatre dance comedy party celebration amusement games
"environment, climate": [global warming emissions pollution recycling conservation renewable energy]
"fashion, beauty": [dress shoes outfit jacket brand style, makeup skincare hair perfume]
"films, movies, television": [movie director actor scene cinema trailer, series episode season finale]
"fitness, exercise": [gym workout lifting squats muscle protein, running yoga cardio weight loss]
"food, cooking":
  - recipe ingredients oven bake fry sauce seasoning
  - restaurant dinner dish meal taste vegetables meat dessert
"gambling, betting": [casino poker slots odds bet bookmaker jackpot lottery]
"gardening, plants": [seeds soil compost watering pruning weeds, flowers tomatoes leaves roots pots]
"geography":
  - mountains rivers lakes oceans islands deserts coast
  - country region borders capital population located north south
  - climate terrain continent landscape map
"guns, weapons": [rifle pistol ammunition calibre shooting range holster knife]
"health, medicine":
  - doctor hospital patient treatment diagnosis surgery
  - disease infection virus symptoms outbreak vaccine
  - medication dose pain injury diet sleep body
"history": [ancient empire king century medieval dynasty archaeology, revolution historians era]
"housing, property": [rent landlord apartment mortgage buying a house lease]
"jobs, careers": [job interview salary boss hiring resume promotion coworkers]
"languages": [grammar vocabulary pronunciation translation learning a foreign language]
"law, legal advice":
  - lawyer attorney sue lawsuit court judge damages
  - it is illegal, you have rights, report it to the police and press charges
"mathematics": [equation proof theorem algebra calculus probability geometry]
"mental health": [anxiety depression therapy stress therapist panic attacks]
"money, finance, investing": [stocks shares portfolio fund dividends, savings debt loan tax budget]
"music": [song album band singer lyrics concert, guitar piano chords melody drums]
"outdoors, hiking, camping": [trail summit tent backpack campsite climbing, fishing hunting kayak]
"parenting, family": [baby toddler children pregnancy parents bedtime daycare]
"philosophy": [ethics morality free will consciousness existence philosopher]
"photography": [camera lens exposure aperture portrait photo editing]
"piracy": [torrent crack free download pirated copy illegal stream]
"politics":
  - election voters candidate campaign party left right liberal conservative
  - president prime minister government parliament senator bill policy
  - protest regime diplomacy treaty sanctions immigration leaders
"programming, software": [code function bug compiler library Python JavaScript, database server API]
"religion, faith": [God prayer church Bible Jesus belief, mosque Quran temple Buddhism atheism]
"science":
  - scientists research experiment theory discovery study
  - physics chemistry atoms energy particles planets
  - biology cells genes evolution organisms fossils
"shopping, buying and selling": [for sale price shipping discount order offer selling wanted]
"space, astronomy": [planet star galaxy telescope orbit rocket NASA moon]
"sports":
  - team match players coach season league score won
  - football basketball baseball hockey cricket rugby tennis golf
  - athletes race championship Olympic medal tournament
"technology, computers":
  - computer internet software network data artificial intelligence
  - phone device battery chip screen gadget engineering invention
"travel, tourism":
  - trip holiday tourists visit sightseeing destination guide
  - flight airport hotel booking luggage passport visa
  - getting around by train bus ferry, tickets and advice for travellers
"video games, gaming": [game level boss quest character console PC, multiplayer ranked patch loot]
"war, military": [army troops invasion battle missiles soldiers ceasefire]
"weather": [rain snow storm forecast temperature wind heat]
