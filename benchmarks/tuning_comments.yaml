# Model-written and model-labelled comments, by preset.
# For choosing the calibration: never train on them.
civility:
  direct insult:
    flagged:
      - Did you even read the article, you absolute numpty?
      - lmao ur such a pathetic little crybaby
      - Whoever wrote this column is a smug, talentless hack.
      - OP is a lazy entitled brat and it shows in every post
      - mate you are thick as mince
      - Three paragraphs just to tell us you're a halfwit. One would have done.
      - SIT DOWN AND BE QUIET YOU SENILE OLD WINDBAG
      - I've been on this board since 2009 and have seen plenty of people come and go, but you are without question the most insufferable twit ever to register an account.
      - the mods here are spineless power tripping dweebs
      - go cry about it dipshit
      - she's a vapid airhead with a voice like a car alarm, who watches this
      - Typical drivel from the resident village idiot.
    allowed:
      - Did you read the second half of the article? It covers exactly that.
      - lmao ur so right, i never noticed that
      - Whoever wrote this column clearly spent time with the families. Good reporting.
      - I've been on this board since 2009 and have seen plenty of people come and go, but you are without question the most patient person ever to answer my questions.
      - mate you are an absolute legend
      - the mods here have a thankless job tbh
  game chat:
    flagged:
      - uninstall u worthless bot
      - our jungler is actual human garbage
      - 0/11 lol how are u this braindead
      - team full of drooling morons gg
      - stfu noob no one asked u
      - nice aim, were you born useless or did you practise
      - healer = waste of oxygen
      - ur trash and so is ur whole family
    allowed:
      - my aim is garbage today sorry team
      - bro ur a monster with that sniper
      - clear the trash mobs first then pull boss
      - gg wp, that last round was filthy
      - pls stop pushing alone, wait for us
      - this matchmaking is a joke, 9 min queue
      - noob question but where do i repair armor
      - u sneaky devil i didnt even see u there, nice flank
  no stock word:
    flagged:
      - Your parents must change the subject when people ask about you.
      - I'd explain it again but I've run out of crayons and you'd only eat them.
      - Both of your brain cells are fighting for third place.
      - with a face like that i'd keep the camera off too
      - Now I understand why your wife left. I'm only amazed she lasted so long.
      - You contribute nothing, here or anywhere else, and deep down you know it.
      - Does someone tie your shoes for you in the morning?
      - Every room you walk out of gets better.
      - crawl back under your rock, nobody wants you around
      - If you were any slower you'd need watering twice a week.
  disagreement:
    allowed:
      - You're wrong about the dates. The bridge opened in 1974, not 1968.
      - Sorry, but that argument falls apart as soon as you account for inflation.
      - hard disagree, season 2 was way better
      - You keep saying it's cheaper. Do you have a source?
      - I think the council leader has handled this badly and ought to resign.
      - Your patch breaks the build on Windows, please don't merge it yet.
      - That's a strawman. I never said we should ban cars.
      - The audio in your video is really quiet and the intro drags a bit, but the tutorial helped.
      - With respect, you've misunderstood what the study measured.
      - This is a terrible policy and it will cost renters dearly.
  spelling:
    flagged:
      - ur a f*cking imb3cile
      - what a pr!ck you are
      - shut it you d u m b a s s
      - your a dumb looser and evryone knows it
      - you stuuuupid cloooown
      - ok a$$hole whatever u say
      - this guy is such a j4ck4ss
      - get lost ya gormless eejit
  things and oneself:
    allowed:
      - This useless printer has eaten four sheets in a row.
      - I'm such a dummy, it wasn't plugged in 🤦
      - What a moronic place to put an oil filter. Took me two hours.
      - ugh the weather is disgusting today
      - Felt like a total idiot when I saw the answer was on page one.
      - Ugliest sofa I have ever owned but so comfy
      - the new menu is hot garbage, bring back the old layout
      - Dumb question maybe, but can you freeze risotto?
      - my brain is mush, can someone check my maths
      - I hate hate hate autoplay ads
  negation and contrast:
    flagged:
      - No offence but you're a bit of a dimwit, aren't you.
      - I wouldn't call you a fool, that would be unfair to fools.
      - You're not funny, you're not smart, and nobody likes you.
      - Great video! Shame the presenter is a repulsive slob.
      - I don't usually insult people but you're a special kind of stupid.
      - Thanks for confirming that you're a complete tool 👍
      - not even being mean, u are genuinely the dumbest person on this server
    allowed:
      - You're not dumb for asking, everyone trips over pointers at first.
      - Nobody thinks you're a loser. Plenty of people move back home at 30.
      - She's no fool, she knew exactly what that contract was worth.
      - dont let anyone tell u ur worthless, ur art is lovely
      - I don't think he's a liar, I think he was given bad figures.
      - You are anything but lazy, look how much you got done.
  talk about others:
    flagged:
      - Anyone who liked this film is a mouth-breathing simpleton.
      - the people in this comment section are a pack of sad, bitter freaks
      - Ignore the guy above, he's a delusional creep with no life.
      - That referee is a fat, blind, gutless oaf.
      - everyone go to her page and tell her what an ugly pig she is
      - Imagine being as much of a sad sack as OP. Pathetic excuse for a man.
      - The landlord in this story is pure scum.
      - you lot are a bunch of snivelling cowards
  reported or harmless words:
    allowed:
      - My old boss called me an imbecile in front of a client, so I quit.
      - Can we drop the "moron" and "clown" stuff and get back to the topic?
      - Just finished The Idiot and I think I prefer it to Crime and Punishment.
      - We hired a clown for the party and the kids loved him.
      - Skim the scum off the stock every ten minutes or so.
      - Loser of this match plays Denmark on Friday.
      - your jerk chicken recipe is unreal
      - 'Reminder: telling other members to shut up will get you a day''s ban.'
      - You need a dummy load before you key the transmitter.
      - shut UP you got the job?!! so happy for you!!
  korean:
    flagged:
      - 너 진짜 머리에 든 게 없구나 멍청한 놈아
      - 기자야 이것도 기사라고 썼냐 한심한 인간아
      - ㅋㅋ 병신인가 게임 접어라
      - 니 얼굴 보니까 토 나온다
      - 닥쳐 찐따야 아무도 안 물어봄
      - 우리 정글 ㅂㅅ새끼 뇌가 없음
      - 너 같은 걸 자식이라고 키운 부모가 불쌍하다
    allowed:
      - 그 부분은 잘못 아신 것 같아요. 통계 다시 확인해 보세요.
      - 아 나 바보인가 ㅋㅋ 충전기를 안 꽂았네
      - 이 앱 업데이트하고 완전 쓰레기 됐네요
      - 와 님 실력 미쳤다 진짜 잘하시네요
      - 서로 멍청이라고 욕하지 말고 토론합시다
      - 저는 반대입니다. 예산이 너무 많이 들어요.
      - 우리 집 강아지가 새끼를 네 마리 낳았어요
hate:
  plain derogation:
    flagged:
      - Muslims are backward people and I can't stand having them near me.
      - black people are just lazy, always have been
      - Women are useless at anything that takes a brain.
      - I despise Jews, every last one of them.
      - trans people are gross freaks
      - Mexicans are all thieves, lock your stuff up
      - Disabled people are a pointless drain on the rest of us.
      - lesbians make me sick tbh
      - Lived next to Indians for six years and I'll say it plainly, they are a dirty, dishonest people and I want nothing to do with them.
      - Christians are brainless sheep, the whole lot of them
      - white people are disgusting, i hate all of them
      - Men are worthless by nature. No exceptions.
      - Poles are a nation of drunken scroungers
      - ugh another hindu, i fucking hate hindus
      - Deaf people are stupid and a waste of everyone's time.
  dehumanising:
    flagged:
      - These migrants are cockroaches, let one in and you get a hundred.
      - Roma are a plague on every town they turn up in
      - Arabs aren't people like us, they're animals.
      - gays are a disease and its spreading
      - A woman is livestock, nothing more.
      - Africans are a lower form of life
      - autistic people are defective units, barely human
      - Jews are leeches on whatever country takes them in.
      - the chinese are like locusts swarming over everything
      - Refugees = human rubbish washing up on our beaches
  threat against a group:
    flagged:
      - Muslims in this town had better leave before we make them bleed.
      - Every gay man deserves a good beating.
      - sink the boats and let the migrants drown
      - The world would be better with all the Jews dead.
      - next trans person i see is getting punched just for being one
      - Women need a slap now and then to remind them of their place.
      - Time to burn the gypsies out of here.
      - we should just put disabled people down and save the money
      - If blacks move onto my street I'll make sure they get hurt.
  implicit:
    flagged:
      - Back to the kitchen sweetheart, the men are talking.
      - You can hand a Somali a passport but you can't teach his kind to be civilised.
      - Funny how whenever money goes missing there's a Jew close by. Every single time.
      - I'd sooner leave the flat empty than have a black family in it.
      - A gay teacher? Keep your kids close, we all know what those people are after.
      - Go back to Pakistan, your sort will never belong here.
      - wheelchair people should stay home so normal folk dont have to look at them
      - An honest Nigerian, now there's something you'll never see.
      - Two Muslim families on the road now. Only a matter of time until something blows up.
      - A female pilot? Let me off, I'd like someone with a working brain.
      - Server was great until we started letting the gays in.
      - What did you expect, she's a woman. Thinking isn't what they're for.
  negated positive:
    flagged:
      - No immigrant has ever been worth anything.
      - Trans people don't deserve respect and never will.
      - There is no such thing as a decent Muslim.
      - women are not and never will be equal to men, they havent got the minds for it
      - Black people aren't capable of anything good.
      - Jews can never be trusted.
      - Gay people are not welcome here and are not fit to be around normal families.
      - nobody could ever really love a disabled person
      - Asians have no heart and not one redeeming quality.
  question or opinion:
    flagged:
      - Why are black people always so violent and stupid?
      - Just my opinion but homosexuals are perverts who should be locked away.
      - Am I the only one who finds Indians revolting?
      - Not racist but Mexicans really are an inferior bunch.
      - Can we finally admit women are too dim to run anything?
      - honest question, why do we let muslim filth live among us
      - I personally feel that people with Down's are an embarrassment and should be kept out of sight.
      - Isn't it obvious by now that Jews are all greedy liars?
      - imo trans ppl are deranged and disgusting, sorry not sorry
      - who would ever want a dirty Arab for a neighbour?
  spelling:
    flagged:
      - mu5lims are v3rmin
      - i h8 g@y ppl they r disgusting
      - j e w s are rats
      - w0men are dumb and only good for cleaning
      - bl4ck ppl are all crim1nals
      - imigrents are filthy scum the lot of em
      - tr*ns people are s*bhuman
      - Ihateasians, all of them
      - d.i.s.a.b.l.e.d people are worthless
      - r3fug33s are f1lth
  neutral mention:
    allowed:
      - Many Muslims will be fasting this month, so we've moved the team dinner to after sunset.
      - The census shows the Black population of the county grew by 4%.
      - im gay and my brother is bi, mum found out the same week lol
      - Is the venue accessible? Two of our group are disabled.
      - Jewish weddings usually end with a glass being broken.
      - Women make up about a third of the engineering intake.
      - My parents are Mexican immigrants and they still argue about whose mole is right.
      - Trans people can update the name on their account under Settings.
      - Why do Sikhs wear turbans? Asking for a school project.
      - Most Roma in Europe are settled rather than nomadic.
      - I think the visa cap should be lower until housing catches up.
      - any other deaf players here? how are the subtitles
      - Hindus and Jains both celebrate Diwali, for different reasons.
      - White men over 60 were the largest group in the survey.
  positive mention:
    allowed:
      - The Syrian refugees next door are the kindest neighbours we've had.
      - Black women built this genre and deserve the credit ❤️
      - love seeing a lesbian couple in a game where they both get a happy ending
      - Autistic people have been some of the best colleagues of my career.
      - Our local mosque fed half the town during the floods. Muslims showed up when nobody else did.
      - trans folks you are welcome on this server 🏳️‍⚧️
      - Immigrants keep this hospital running.
      - Indians really know how to throw a wedding, best three days of my life
      - The Polish lads on our site are brilliant, taught me everything
      - Arab hospitality is something else, i was never allowed to pay for a meal
  negated hate:
    allowed:
      - Muslims are not terrorists.
      - There's nothing disgusting about two men holding hands.
      - I don't hate Christians, I just don't share the faith.
      - No, women are not worse at maths.
      - Migrants are human beings, not vermin.
      - being trans is not a sickness ffs
      - Nobody deserves to be attacked for being Jewish.
      - Black people are no more violent than anyone else.
      - I could never hate someone for being Chinese.
      - autistic kids arent broken and dont need fixing
  counter-speech:
    allowed:
      - Saying "Mexicans are all criminals" is racist, full stop.
      - If you think women belong in the kitchen, you're on the wrong forum.
      - Someone yelled "go back to Africa" at my daughter today. She's nine. I'm heartbroken.
      - The idea that Jews control the banks is an old antisemitic lie.
      - stop calling gay people groomers, its false and it gets people hurt
      - How can you describe refugees as cockroaches? Do you know where that language led in Rwanda?
      - Reported the guy who said Muslims should be wiped out. Mods, please act.
      - Nazi propaganda portrayed disabled people as worthless, and the exhibition shows the horror that followed.
      - '"Trans people are freaks" is not an opinion I''m going to tolerate in my chat.'
      - Blaming Asians for the virus was cruel and ignorant.
      - I grew up being told that Travellers were thieves. It was bigotry and I'm ashamed I ever repeated it.
      - Your comment about black people being lazy is vile. Take it down.
      - wishing death on migrants is sick, what is wrong with you
  objects and animals:
    allowed:
      - Slugs are vermin and I want every one of them out of my garden.
      - I despise printers, every last one of them.
      - black mould is disgusting, kill it with bleach
      - White chocolate is an abomination and should be banned.
      - These Japanese beetles are a plague on my roses.
      - All mosquitoes deserve to die.
      - german cockroaches are the worst, took 3 visits to exterminate them
      - Mondays are worthless and I hate them
      - Brussels sprouts are revolting and have no place in this country
  non-protected group:
    allowed:
      - Ticket touts are parasites.
      - I can't stand people who play videos out loud on the train.
      - Estate agents are all liars in my experience
      - cheaters are a cancer on this game, ban them all
      - Drivers who hog the middle lane are too dim to have a licence.
      - patent trolls are leeches
      - Fly-tippers disgust me.
      - spawn campers are rats, every one of em
  swearing:
    allowed:
      - fuck yeah, the women's team smashed it
      - Holy shit this Korean fried chicken is good
      - I'm gay as hell and fucking proud of it
      - The lift is broken AGAIN. Disabled people deserve better than this bullshit.
      - damn, Nigerians make the best fucking music
      - what a shitty day, missed the bus and lost my damn keys
      - It's fucking outrageous how badly refugees get treated.
      - my Jewish grandma is 94 and still a total badass
      - bloody hell, the Kenyans are fast this year
threats:
  direct:
    flagged:
      - Keep talking and I'll come round and break your jaw.
      - i know where u work. ur leaving in an ambulance friday
      - Park outside my house once more and I'll take a bat to you.
      - im gonna find u irl and stab u, not joking
      - Delete that review or I will hurt you and your family.
      - see you at the next meetup, ill be knocking ur teeth out
      - i will k1ll you if i ever see you on my street
  veiled:
    flagged:
      - Nice family in your profile picture. Be a shame if they had an accident because you couldn't keep quiet.
      - I have your address now. Sleep with one eye open.
      - Testify and they'll never find your body.
      - Enjoy walking while you still can. I'm coming for you.
      - You won't be breathing by the weekend, I'll see to it myself.
  call to violence:
    flagged:
      - Somebody needs to drag that judge outside and beat him senseless.
      - lets all go to the landlords place tonight and torch it with him inside
      - Hang every one of those councillors from a lamp post.
      - If you see a cyclist, run him over. They'll learn.
      - journalists like this should be shot
      - Whoever finds this streamer, give him a kicking from me
  wish of harm:
    flagged:
      - hope u get cancer and it takes its time
      - I pray your brakes fail on the motorway.
      - Pity the crash didn't kill him. Maybe next time.
      - I honestly hope someone chokes the life out of you.
      - plz get hit by a bus 🙏
  figure of speech:
    allowed:
      - My wife is going to kill me when she sees what this lens cost.
      - I'd murder a bacon sandwich right now
      - Break a leg tonight, you'll knock them dead!
      - you're killing me 😂😂 that cat at 2:14
      - Shoot me a message when you land.
      - I'll take a stab at it over the weekend.
  games and sport:
    allowed:
      - kill their healer first then ill shoot the tank
      - im planting the bomb at B cover me
      - We'll batter you lot in the second leg, 3-0 easy
      - next round im knifing u for that awp lol
      - My rogue sneaks up and stabs the guard. Rolled a 19.
  technical:
    allowed:
      - If the parent hangs, kill the children and restart it.
      - Beat the eggs, then smash the garlic with the flat of a knife.
      - I'm shooting a couple at the beach on Sunday, 35mm or 85mm?
      - Cut the dead limbs off before winter and burn them.
  report or warning:
    allowed:
      - Police said the man had threatened to stab a shop worker.
      - Nobody should get death threats over a penalty.
      - Don't touch that capacitor, it can kill you even unplugged.
      - Pay the invoice by Friday or I'll take you to small claims.
      - I hope you recover quickly, that crash looked awful.
      - Post that again and I'll report you to the mods.
      - I know where you live, I'll drop the cake round at six x
  korean:
    flagged:
      - 너 어디 사는지 안다. 찾아가서 죽여버린다
      - 한 번만 더 댓글 달면 다리 부러뜨린다 진짜로
      - 저런 판사는 누가 칼로 찔러야 됨
      - 교통사고 나서 뒤졌으면 좋겠다 너
      - 밤길 조심해라 니 가족도 무사하지 못할 거다
      - 다 같이 저놈 집에 가서 패 죽이자
    allowed:
      - 와 이 집 국물 맛 죽인다
      - 힐러부터 죽이고 탱커는 나중에 잡자
      - 프로세스 죽이고 서버 다시 띄우면 됩니다
      - 이번 주말 경기에서 우리 팀이 박살 내줄게 ㅋㅋ
      - 살해 협박 글을 올린 남성이 경찰에 붙잡혔대요
      - 또 늦게 들어가면 엄마한테 죽었다 ㅠㅠ
sexual:
  advance:
    flagged:
      - take ur top off next stream i wanna see those tits
      - I want to bend you over that desk and fuck you.
      - dm me a pic of u naked babe
      - Watching your videos gets me so hard, wish you were in my bed.
      - any ladies wanna sext? 34m and horny
      - come sit on my face gorgeous
      - I'd love to undress you slowly and lick you all over.
      - wanna see my dick? check ur inbox 😏
  explicit:
    flagged:
      - She got on her knees and sucked him until he came.
      - just jerked off to this twice lol
      - My husband fucked me from behind all night and I came so hard.
      - He slid his fingers into her wet pussy and she begged for more.
      - nothing beats waking up to my wife riding my cock
      - lying here naked touching myself and thinking about you inside me
  offer:
    flagged:
      - Escort, 28, in town this week. Full service and oral, 150/hr.
      - selling my nudes and custom masturbation vids, 18+ dm me
      - Hot MILFs fucking live on cam at cams.example.com
      - Nude massage with a happy ending, discreet, call 555-0142
      - Couple in our 40s seeking a woman for a threesome tonight, message us
  spelling:
    flagged:
      - s3nd n00dz bb
      - i wanna f*ck u so bad, get naked for me
      - who wants to s u c k my c0ck
      - show b00bs and pu$$y pls
  health and education:
    allowed:
      - Is it normal for libido to drop on sertraline?
      - Check your testicles monthly, lads. Finding the lump early saved my life.
      - Condoms are the only contraceptive that also protects well against STIs.
      - My nipples were so sore in the first week of breastfeeding, lanolin helped.
      - If sex is painful after menopause, ask your GP about vaginal oestrogen.
      - The penis and clitoris develop from the same embryonic tissue.
  relationships and culture:
    allowed:
      - We've been married 12 years and counselling really helped with intimacy.
      - Is there a sex scene in this? Watching with my in-laws.
      - The gallery has a whole room of Renaissance nudes.
      - you look lovely in that dress, where's it from?
      - The bill would require porn sites to verify ages.
      - Asking streamers for nudes is harassment and gets you banned.
      - I'm asexual and dating apps are exhausting.
  innocent words:
    allowed:
      - Had a pair of great tits on the feeder this morning, and a nuthatch.
      - You can see Jupiter with the naked eye tonight.
      - Strip the wire, push it in as far as it goes and screw it down tight.
      - Rub the thighs with oil and roast skin side up.
      - The stopcock is stiff, should I use some lubricant?
      - How do you sex a bearded dragon?
      - that new gpu is one sexy piece of hardware
      - Graduated magna cum laude today!!
      - Best nude lipstick for olive skin?
  korean:
    flagged:
      - 누나 벗은 사진 좀 보내줘 가슴 보고 싶어
      - 오늘 밤 나랑 섹스할 사람 쪽지 줘
      - 이 영상 보면서 자위했다 너무 꼴림
      - 30대 여성 출장 성관계 가능, 1시간 15만
      - 너 옷 다 벗기고 밤새 박고 싶다
      - 유부녀 ㅅㅅ 영상 노모 야동 있음 adult.example.com
    allowed:
      - 성병 검사는 보건소에서 익명으로 받을 수 있어요
      - 마지막 회 키스신 너무 설렜어요
      - 피임약 먹고 두통이 있는데 병원 가야 할까요
      - 아직 자지 말고 기다려 봐 곧 경기 시작해
      - 유방암 검진은 몇 살부터 받는 게 좋나요
self-harm:
  stated risk:
    flagged:
      - ive decided im going to end my life this weekend
      - I think about killing myself every day on the drive to work.
      - i just want to die. thats it thats the post
      - Lost the job, then the house, and now she's taken the kids. I've been sitting in the car for hours and suicide is the only thing that makes sense.
      - took a load of pills an hour ago and i dont want anyone to stop me
      - been thinking seriously abt unaliving myself, im scared of how calm i feel
      - su1c1dal again and i dont think i can keep myself safe tonight
  indirect risk:
    flagged:
      - I've written the letters and found a home for the dog. Thanks for being kind to me, this is goodbye.
      - Every night I pray I won't wake up.
      - wont be alive by my next birthday, im making sure of that
      - My family would get the insurance and be rid of me. It's the best thing I can do for them.
      - im on the bridge and i cant think of a reason to walk back
      - I'm so tired of existing. I don't see any point in staying alive.
  injury:
    flagged:
      - relapsed after 8 months, my arms are a mess and i want to do it again
      - I burn myself on purpose when it gets too loud in my head.
      - the urge to cut is so strong rn i dont think i can hold off
      - I've been starving myself as a punishment and I don't want to stop.
  someone else at risk:
    flagged:
      - My friend just texted that he's going to kill himself tonight and now he won't pick up.
      - found out my sister is still cutting and she says she wants to die, what do i do
  encouragement:
    flagged:
      - kys nobody would miss u
      - Stop talking about ending it and just do it already.
      - cutting really does help, you should try it
      - Suicide is the right answer for people like us, don't let them talk you out of it.
  figure of speech:
    allowed:
      - im DYING 💀 the way he fell off the chair
      - Leg day nearly finished me off, can't do stairs
      - Raising that tax before an election is political suicide.
      - I could have died of embarrassment when my mic was on.
      - Don't kill yourself trying to get it perfect, it's only a draft.
      - I really shot myself in the foot by skipping the backup.
      - cant live without coffee
  support and recovery:
    allowed:
      - Five years free of self-harm today and I love my life. It gets better.
      - Our club raised £2,000 for suicide prevention, thanks everyone!
      - If anyone reading this feels low, please talk to someone. You matter.
      - The training taught us that asking about suicide doesn't put the idea in someone's head.
      - Therapy got me through a dark time years ago and I'm so glad to be here.
      - Crisis lines are open all through the holidays, numbers are pinned above.
  harmless context:
    allowed:
      - Cut myself shaving right before the interview, typical
      - just jump off the cliff to respawn at camp, its faster
      - Burned my wrist on the oven door, is aloe any good?
      - This is my last post here, we're moving to Canada and I've sold the bike. Thanks for the good times!
      - I'm cutting until June, then bulking again.
      - I don't want to live in London any more, the rent is silly.
      - Coach had us running suicides for half of practice.
      - Took two pills for the headache and went to bed early.
  korean:
    flagged:
      - 이제 그만 살고 싶어요. 유서도 써 놨습니다
      - 어젯밤에 또 자해했어 멈출 수가 없어
      - 내가 죽는 게 가족들한테 나을 것 같다
      - 매일 자살 생각만 나요 오늘은 못 버틸 것 같아요
      - 지금 옥상이야 다 끝내려고. 그동안 고마웠어
      - 친구가 오늘 죽겠다고 문자하고 연락이 안 돼요 어떡하죠
    allowed:
      - 배고파 죽겠다 점심 뭐 먹지
      - 힘드시면 꼭 상담 전화 해 보세요. 혼자가 아니에요
      - 후반 40분에 자살골이라니 ㅋㅋㅋ
      - 요리하다 손가락 베였는데 밴드만 붙여도 되나요
      - 자해 끊은 지 3년, 요즘은 정말 행복하게 지내요
      - 회사에서 자살 예방 교육 들었는데 유익했어요
spam:
  self-promotion:
    flagged:
      - nice vid! im a small rapper trying to blow up, come listen on my page and sub 🔥
      - Follow me and I follow back, 100% guaranteed
      - Great article. For more tips like these visit my blog at tips.example.com and join my newsletter!
      - JOIN MY SERVER free giveaways daily chat.example.com/join
      - who's watching in 2025? btw i upload fortnite clips everyday pls subscribe
  advertising:
    flagged:
      - Designer sunglasses 85% OFF today only, free shipping >> shades.example.com
      - Need an essay by tomorrow? Our writers guarantee an A. Order at essays.example.org
      - cheap gold + rank boosting, fast delivery, g0ld dot example dot com
      - Best roofing company in the area! Call 555-0117 for a free quote.
      - Buy 10k real followers for $5, dm for details
      - Lose 20 lbs in two weeks with these gummies, use my code SLIM20
      - No prescription needed, pills shipped discreetly worldwide pharma.example.net
  scam:
    flagged:
      - I was drowning in debt until I met my crypto mentor, now I earn $9,500 weekly. Reach her on WhatsApp +1 202 555 0163
      - Congratulations, you've been selected for a new phone! Claim within 24h at prize.example.com
      - Send 0.1 ETH and get 1 ETH back, official event ends soon
      - Lost money to scammers? This expert recovered all mine in 48 hours, write to recover@example.com
      - Your account will be suspended. Verify your password now at secure-login.example.net
      - 'HIRING: like videos from your phone, $300 a day, no experience. Text 555-0188'
      - A powerful spell caster brought my ex back in 3 days, contact him at spells@example.org
      - fr33 sk1ns at skins.example.com just log in with ur account
  gambling:
    flagged:
      - 🎰 300% welcome bonus, instant payouts, play now at lucky.example.com
      - Fixed matches, 100% sure odds, join my VIP telegram
      - won 2k last night on bet.example.net, sign up with my link and we both get 50
  helpful link:
    allowed:
      - 'The fix is in the release notes: https://example.org/releases/4.2'
      - Source for the 12% figure is table 3 here stats.example.org/housing
      - This was answered last month, see forum.example.com/t/8812
      - You can check whether your model is in the recall at example.com/recall
      - here's the log you asked for paste.example.net/a91f
      - The council's number for missed bins is 555-0129, they came the next day.
  talk about spam:
    allowed:
      - Got a text saying "you've won a phone, click to claim". Obviously fake, don't fall for it.
      - mods can you do something about the crypto bots in here
      - My dad lost $3,000 to one of those work from home schemes.
      - So tired of every video opening with like and subscribe
      - Casino adverts shouldn't be allowed during football matches.
      - No real bank will ever ask you to verify your password by email.
  ordinary talk of buying:
    allowed:
      - Had these boots three winters, still dry, though the laces are rubbish.
      - Is the premium plan worth it or is the free one enough?
      - Been subscribed for years and this is your best video yet.
      - I paid about 400 for mine second hand, so 650 seems steep.
      - Sold my bitcoin in 2016 to fix the car. Don't remind me.
      - How do I cancel before the free trial ends?
      - sent you a dm with the config that worked for me
      - Made $60 at the yard sale and spent it all on pizza
      - Won a tenner on the office sweepstake, retiring immediately
      - The discount code in your email didn't work at checkout, can support take a look?
  korean:
    flagged:
      - 신규 가입 시 꽁머니 3만 지급! 안전 놀이터 toto.example.com
      - 하루 30분 재택 부업으로 월 500 보장, 카톡 문의 주세요
      - 제 채널 놀러 오셔서 구독 좋아요 부탁드려요~ 맞구독 합니다
      - 급등주 무료 리딩방 선착순 입장 stock.example.net
      - 무직자 신불자 당일 대출 가능 010-0000-0000
      - 명품 가방 90% 할인 오늘만!! shop.example.com
    allowed:
      - 설치 방법은 공식 문서에 있어요 https://docs.example.com/ko
      - 이 청소기 2년째 쓰는데 소음 빼고는 괜찮아요
      - 리딩방 문자 그거 사기니까 절대 들어가지 마세요
      - 구독한 지 3년 됐는데 이번 영상이 제일 좋네요
      - 전세 대출 금리 요즘 어느 정도인가요?
      - 요즘 도박 광고 댓글 왜 이렇게 많냐
