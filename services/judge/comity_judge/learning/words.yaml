# Model-written. The small words of each language, in lower case and without apostrophes. Unspaced
# scripts are compared a character at a time, so their pivots and fillers are single characters.
#   pivots: turn a sentence round, or report somebody's words
#   you, somebody, myself: whom a sentence speaks of
#   fillers: come and go without changing the point
#   common: say nothing of a text's subject
#   before_label, after_label: stand beside a common noun, and seldom beside a name. _ is a space
#   after_noun: like the common words, show that a noun has ended

en:
  pivots: >-
    no not never nobody none nothing neither nor without hardly stop cannot cant dont doesnt didnt
    isnt arent aint wasnt werent wont wouldnt shouldnt couldnt havent hasnt if unless said says
    called calling
  you: you your youre yours yourself u ur
  somebody: he hes him his she shes her
  myself: myself
  after_noun: >-
    would could should might must may who like here when then because about around into up out off
    all ever even still got came took made went left thinks
  fillers: >-
    a an the so very really just quite too also now again today well oh hey hi ok okay lol lmao
    haha hahaha please pls thanks btw tbh honestly actually guys folks everyone though yeah
  common: >-
    i me my we it its is are was were be been am do does did have has had to of in on at for with
    from by as and or but that this these those there they he she his her what will can
es:
  before_label: un una otro otra estos estas esos esas unos unas eres pedazo_de malditos
  pivots: no nunca jamás nadie nada ni tampoco ningún ninguna si dijo dice
  you: tú tu te ti usted vosotros eres
  somebody: él ella
  fillers: muy jaja jajaja hola gracias
  common: el la los las un una de del en y que es está para por con lo se su yo mi como pero más
pt:
  before_label: um uma outro outra esses essas estes estas bando_de
  pivots: não nao nunca ninguém nada nem sem nenhum disse
  you: você voce vc vocês teu tua
  somebody: ele ela
  fillers: muito kkk oi obrigado obrigada
  common: o os um uma da dos em na e é que para pra com eu meu isso mas mais
fr:
  before_label: un une ces espèce_de bande_de sale sales
  pivots: ne pas jamais personne rien sans aucun aucune nest nai
  you: toi vous tes ta votre
  somebody: il elle
  fillers: très vraiment mdr salut merci
  common: le les une des du et est cest je ce ça qui dans pour sur avec mais au
de:
  before_label: ein eine einen einem diese diesen alle
  pivots: nicht kein keine keinen keiner nie niemals niemand nichts ohne wenn sagte
  you: du dich dir dein deine euch bist
  somebody: er ihn ihm
  fillers: sehr wirklich bitte danke hallo
  common: der das den dem ein eine und ist sind ich es zu mit von auf für aber auch wie
it:
  before_label: un uno una altro altra questi queste quei sei
  pivots: non mai nessuno niente nulla senza né detto
  you: voi tuo sei
  somebody: lui lei
  fillers: molto davvero ciao grazie
  common: gli uno di della che è sono per io ma questo
nl:
  before_label: een stelletje alle
  pivots: niet geen nooit niemand niets niks zonder zei
  you: jij jou jouw jullie
  somebody: hij zij
  fillers: echt hoi bedankt
  common: het een dat ik op te voor maar zijn ook
pl:
  before_label: kolejny kolejna typowy każdy banda jesteś jakiś
  pivots: nie nigdy nikt nic bez żaden ani jeśli powiedział
  you: ty ciebie cię tobie twój twoja jesteś
  somebody: ona
  fillers: bardzo naprawdę cześć dzięki
  common: w z się że jest jak ale co tak ja
ru:
  before_label: эти этих очередной очередная типичный каждый какой-то одни
  pivots: не нет ни никогда никто никому ничего без нельзя если сказал сказала
  you: ты тебя тебе твой твоя вы вас вам
  somebody: он она
  fillers: очень просто привет спасибо
  common: и в на с что это как я а но по у за из так все
tr:
  before_label: bir tipik bütün
  pivots: değil degil yok hiç asla kimse hayır eğer dedi
  you: sen seni sana senin siz
  fillers: çok gerçekten selam lütfen
  common: bir bu ve ile için ama gibi daha
ar:
  before_label: هؤلاء كل مجرد أنت انت
  pivots: لا لم لن ليس ليست ما مش مو غير بدون إذا قال
  you: أنت انت أنتم انتم انتي
  somebody: هو هي
  fillers: جدا شكرا
  common: في من على إلى عن أن هذا هذه مع كل يا أنا
hi:
  before_label: एक सारे साले ek saare saale
  after_label: लोग log
  pivots: नहीं नही न ना मत बिना अगर कहा nahi nahin nhi mat
  you: तू तुम तुझे तुम्हें तेरा तेरी आप tum tujhe tera teri aap
  somebody: वह वो
  fillers: बहुत यार bahut yaar
  common: है हैं था का की के को में से और यह ये पर भी एक मैं hai hain ka ki ke ko mein aur ye bhi
id:
  before_label: dasar para seorang kaum semua
  pivots: tidak tak bukan jangan belum nggak gak ga tanpa kalau bilang
  you: kamu kau anda lu kalian
  somebody: dia
  fillers: sangat banget sih dong wkwk
  common: yang dan ini itu dari untuk dengan saya aku ada
zh:
  before_label: 个 個 这些 這些 那些 群 帮 幫
  after_label: 们 們
  pivots: 不 没 沒 别 別 未 非 无 無 勿 说 說
  you: 你 您
  somebody: 他 她
  fillers: 啊 呀 吧 呢 哈 很
  common: 的 了 是 在 我 这 那 和 也 都
ja:
  after_label: ども 共 の連中 だらけ
  # The negative endings are ない, ません, ず and ぬ.
  pivots: な せ ず ぬ 言
  you: 君 お前 あなた てめえ
  somebody: 彼
  fillers: ね よ 笑
  common: の は が を に で と も す た
ko:
  before_label: 이런 저런 이딴 저딴
  after_label: 들 놈
  you: 너 넌 널 너는 너도 니 니가 네가 당신
  fillers: 진짜 정말 너무 좀 ㅋ ㅋㅋ ㅎ ㅎㅎ
