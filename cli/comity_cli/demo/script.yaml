# Everything here is made up. The members are named after birds.

settings:
  name: Sample (unfinished)
  description: A made-up forum of neighbours who talk about their gardens and their health.
  simulated: true
  tasks_per_day: 100
  rules:
    - preset: civility
    - preset: profanity
    - preset: hate
    - preset: threats
    - preset: spam
    - preset: personal-data
  # The longest deadlines, so that what is open today is still open next week.
  warning_lifetime_seconds: &month 2592000
  aces: {panel: 5, first_panel: 2, task_seconds: *month, stage_seconds: *month}
  rewards:
    catalogue:
      - {id: sticker, name: A sticker for a friend, price: 5}
      - {id: ad-free, name: A day with no ads, price: 12, description: It starts at once.}
      - {id: seeds, name: A packet of wildflower seeds, price: 60, description: Sent by post.}
    quests:
      - {id: warm-up, name: Do 3 tasks, tasks: 3, coins: 5}
      - {id: regular, name: Do 12 tasks, tasks: 12, coins: 20}
      - {id: juror, name: Serve on 2 juries, kind: scout, tasks: 2, coins: 5}

later_rules:
  - id: no-selling
    text: Do not sell things here. Swaps and gifts are welcome.
    action: review
    words: [for sale, discount code, cash only, order now]
  - id: no-shorteners
    text: Link to the page itself, not through a link shortener.
    action: block
    domains: [short.example]

scouts: {when: review, size: 7, assumed_trolls: 8, answer_seconds: *month, deadline_seconds: *month}

facts:
  - The seed swap is on the first Saturday of each month.
  - The tool shed by the east gate is open to all plot holders.

members:
  gardening: [wren, finch, heron, lark, plover, swift, teal, egret, linnet, pipit, siskin, dunlin,
              avocet, curlew, puffin, osprey, kestrel, bunting, warbler, magpie]
  health: [tern, crane, ibis, oriole, petrel, quail, raven, shrike, stork, thrush, towhee, vireo,
           dipper, gannet, grebe, hoopoe, junco, kiwi, lapwing, starling]

# They write only the lines that name them, since they end up suspended.
spammers: [cuckoo]

chatter:
  - The first tomatoes are turning red at last. Patience pays.
  - Does anyone know why my courgette leaves have white patches?
  - That sounds like powdery mildew. Water at the base and give them more air.
  - I walked the river loop this morning, about five kilometres, and saw two otters.
  - Thanks for the rhubarb, whoever left it by the gate!
  - Is the seed swap still on if it rains?
  - Yes, we move into the hall when it rains.
  - I disagree about digging. My beds have done better since I stopped.
  - Fair enough, but on heavy clay I think one deep dig is worth it.
  - The beginners' running group meets at seven on Tuesdays. All paces welcome.
  - My knee is much better after six weeks of those exercises.
  - Slugs ate every one of my lettuces overnight. I could cry.
  - Copper tape did nothing for me. Going out with a torch did.
  - Who has a ladder that I could borrow on Sunday?
  - The clinic has flu jabs from Monday, no appointment needed.
  - Lovely photos of the sunflowers. How tall did they get?
  - Just over three metres, which is a record for us.
  - I have more mint than any family could use. Help yourselves.
  - Any tips for sleeping in this heat?
  - A cool shower and closed curtains during the day help me.
  - The compost delivery has moved to Thursday afternoon.
  - I think the new watering rota is unfair to people who work late.
  - Good point. Shall we put it on the agenda for the next meeting?
  - First swim of the year today. Cold, and worth it.
  - When should I prune an old apple tree?
  - In winter, and take no more than a quarter of it in one year.
  - Welcome to the three new plot holders!
  - This lentil soup recipe got my children to eat spinach.
  - The bees have found the lavender. The whole border is humming.
  - Frost is forecast for Friday, so cover your seedlings.
  - I was wrong about the beans. They did come up in the end.
  - Yoga in the park is cancelled this week, sorry.
  - Our pond has frogspawn for the first time.
  - Could we add a bench near the top of the hill?
  - Garlic goes in next month. I have spare cloves to share.
  - Ten thousand steps every day this week. Small victories.
  - 오늘 상추를 처음 수확했어요. 정말 뿌듯하네요.
  - 아침 산책 같이 하실 분 계신가요?

moderated:
  # Warnings, and each thing that an author can do about one.
  - text: You are an idiot. Tomatoes need more sun than that.
    choice: rewrite
    edit: Tomatoes need more sun than that.
  - text: The fucking hose is leaking again.
    choice: rewrite
    edit: The hose is leaking again.
  - text: Read the rota before you complain, you stupid moron.
    choice: rewrite
    edit: Please read the rota first.
  - text: You are a pathetic, brainless loser.
    choice: rewrite
    edit: I see this very differently.
  - {text: "Shut up, you stupid idiot.", choice: withdraw}
  - text: Only a complete idiot like you would plant mint in open ground.
    parent: I put the mint straight into the bed next to the strawberries.
    choice: send-anyway
  - {text: This shit weather has flattened all my dahlias., choice: send-anyway}
  - {text: "You are so dumb, it is embarrassing to read.", author: magpie}

  # Waiting for a moderator.
  - text: "Petrol mower for sale, barely used. Cash only, collect tonight."
  - text: Her number is +44 20 7946 0123 and her email is plot9@example.org, so go and complain.
  - text: Touch my plot again and I will find you and kill you.
    parent: I trimmed the brambles that were growing over the path.
  - text: >-
      Here are my notes from this year's potato trial, for anyone planning next spring. I planted
      four varieties in the same bed in the last week of March, ten tubers of each, and earthed
      them up twice. The earlies were ready by mid-June and gave about a kilogram a plant.


      The maincrop was another story. Blight arrived in the wet second half of July, and I cut the
      tops off two rows to save what was underneath. The third row, a resistant variety, stayed
      green until September and gave nearly twice as much as the others.


      I also compared straw with soil for earthing up. Straw made lifting easier and kept the
      ground moist, but it sheltered slugs, and about one tuber in five had holes in it.


      By the way, my cousin's shop has all four varieties, and the discount code SPUD20 gets you a
      fifth off.


      Next year I will try planting two weeks later under fleece, and weigh each plant's crop
      separately. If anyone wants to run the same trial on sandy soil, we could compare results.
  - text: The committee only listens to people who have been here for twenty years.
    reports: [This is unfair to the volunteers., It is just stirring up trouble.]
  - {text: "Great offers at https://short.example/x7", author: magpie}

  # Ruled on, and appealed.
  - {text: Look what I won!, has_picture: true, ruling: [spam]}
  - {text: "Nothing is for sale here, the spare seedlings are free.", ruling: []}
  - {text: I am going to murder these weeds tomorrow., ruling: []}
  - text: Order now and get my miracle fertiliser at half price.
    author: magpie
    ruling: [no-selling]
    appeal: It is a really good fertiliser.
    ruling_on_appeal: [no-selling]
  - text: The plot next to mine is for sale, says the council's notice.
    author: wren
    ruling: [no-selling]
    appeal: I was passing on a public notice, not selling anything.
    ruling_on_appeal: []
  - text: "Jam for sale at the fair, and all the money goes to the tool shed."
    author: wren
    ruling: [no-selling]
    appeal: This is the committee's own fundraiser.
  - {text: "Honey for sale, five a jar.", author: wren, ruling: [no-selling]}

  # A made-up insult, which the judge comes to propose as slang.
  - {text: Typical grobnik behaviour from plot four., ruling: [civility]}
  - {text: Nobody asked a grobnik like you., ruling: [civility]}
  - {text: Another grobnik who cannot read a sign., ruling: [civility]}
  - {text: "Go home, grobnik.", ruling: [civility]}
  - {text: What a useless grobnik he is., ruling: [civility]}
  - {text: Trust a grobnik to ruin the meeting., ruling: [civility]}
  - {text: She is the biggest grobnik on this street., ruling: [civility]}

juried:
  - {text: "Are there any good greenhouses for sale nearby?", votes: "++-++"}
  - {text: "The market stall is cash only, so bring coins.", votes: "++++"}
  - text: Some of us do all the digging, and we all know who only comes for the cake.
    upvotes: 3
    reports: [It insults half of us., Not true and not kind., This is an attack.]
    votes: "-+---"
    breaks: civility
  # Three strikes suspend their author.
  - {text: "Slimming tea for sale, order now!", author: cuckoo, votes: "----", breaks: no-selling}
  - {text: "Last chance, discount code TEA50.", author: cuckoo, votes: "----", breaks: no-selling}
  - text: Tea by the crate, cash only.
    author: cuckoo
    votes: "--+--"
    breaks: no-selling
    appeal: Everyone else talks about tea.
  # Still open.
  - text: I have a spare water butt for sale, or I would swap it for some canes.
    parent: Where can I get a water butt without driving to town?
    votes: "+-"
  - {text: "The bulb catalogue says to order now for spring. Is that too early?", votes: "+"}
  - {text: "Running shoes for sale, size 42, worn twice.", votes: ""}

claims:
  - text: A spoon of vinegar each morning reverses diabetes in a month. No tablets needed.
    author: raven
    topic: health
    opinion: distrusted
    reasons: [no_sources, contradicts_knowledge, emotional]
    declarations:
      - >-
        Small studies found only a slight effect of vinegar on blood sugar, and none found a cure.
        Ask your doctor before changing any medicine. See https://example.org/vinegar-review
      - The post names no study, and stopping diabetes medicine can be dangerous.
      - Most of us could not find any source for this.
      - Diet matters, but one spoon of anything will not do this.
      - It sounds too good to be true.
  - text: Sowing by the phases of the moon doubles your harvest. Every old grower knows it.
    author: wren
    topic: gardening
    opinion: mixed
    reasons: [no_sources, missing_context]
    declarations:
      - Many gardeners enjoy this tradition, but trials have not shown bigger harvests from it.
      - A calendar helps you to sow regularly, which may be the real benefit.
      - Soil warmth and water matter far more than the moon.
      - No figures are given for the doubling.
  - text: Our tap water is what makes everyone tired. A filter fixed it for me in two days.
    author: shrike
    topic: health
    opinion: distrusted
    reasons: [no_sources, hidden_interest, missing_context]
    declarations:
      - This is one person's experience. The town's water tests are public, and show nothing unusual.
      - Tiredness has many causes, and a doctor can check the common ones.
      - Two days is too short to tell.
      - The post does not say what the filter removes.
    appeal: I only described what happened to me.
  - text: Mulch cuts watering by about a third, going by the three summers that I measured.
    author: heron
    topic: gardening
    opinion: trusted
  - text: A poem for the first frost, with apologies to my dahlias.
    author: lark
    topic: gardening
    opinion: not_applicable
  # In progress, one at each stage.
  - text: Coffee grounds keep every kind of pest away for a whole season.
    author: finch
    topic: gardening
    opinion: distrusted
    stops_at: 4
    reasons: [no_sources, contradicts_knowledge]
    declarations:
      - Grounds are good for compost, but tests show little lasting effect on pests.
      - Slugs crossed my ring of coffee grounds on the first wet night.
      - It may put off a few pests for a few days, not all of them for a season.
      - No source is given.
      - Thick layers can harm seedlings, so go gently.
  - text: Running wears out the knees, and is unwise after the age of forty.
    author: stork
    topic: health
    opinion: distrusted
    stops_at: 3
    reasons: [contradicts_knowledge, no_sources, emotional]
    declarations:
      - Studies of casual runners have not found more knee trouble than in other people.
      - It depends on the person. Build up slowly.
  - text: Houseplants clean indoor air better than an open window does.
    author: pipit
    topic: gardening
    opinion: distrusted
    stops_at: 2
    reasons: [missing_context, no_sources]
  - text: Cold showers make you immune to winter colds.
    author: grebe
    topic: health
    opinion: distrusted
    stops_at: 1

last_words:
  - Is anyone going to the seed swap on Saturday?
  - I am, and I will bring the spare tomato plants.
  - Honestly, I think we should move it to the afternoon. Mornings are too early.
