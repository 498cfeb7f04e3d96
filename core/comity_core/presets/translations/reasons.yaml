# Model-written. When a preset's reason is reworded, keep the old entry: stored rulesets hold it.
- en: This reads as an attack on a person. Please make your point without the insult.
  es: Esto parece un ataque personal. Por favor, di lo que piensas sin insultar.
  pt: Isto parece um ataque pessoal. Por favor, diga o que pensa sem insultar.
  fr: Ce message ressemble à une attaque personnelle. Merci de donner votre avis sans insulte.
  de: Das liest sich wie ein persönlicher Angriff. Bitte sag deine Meinung ohne Beleidigung.
  it: Sembra un attacco personale. Per favore, esprimi la tua opinione senza insulti.
  nl: Dit leest als een persoonlijke aanval. Maak je punt alsjeblieft zonder belediging.
  pl: To brzmi jak atak osobisty. Prosimy, wyraź swoje zdanie bez obrażania.
  ru: Это похоже на личный выпад. Пожалуйста, выскажите свою мысль без оскорблений.
  tr: Bu, kişisel bir saldırı gibi görünüyor. Lütfen düşüncenizi hakaret etmeden belirtin.
  ar: يبدو هذا هجومًا شخصيًا. يُرجى التعبير عن رأيك دون إهانة.
  hi: यह किसी व्यक्ति पर हमला लगता है। कृपया अपनी बात बिना अपमान किए कहें।
  id: Ini terbaca sebagai serangan pribadi. Mohon sampaikan pendapat Anda tanpa menghina.
  zh: 这段话像是人身攻击。请在不侮辱他人的前提下表达你的观点。
  ja: 個人への攻撃と受け取れる内容です。侮辱的な表現を使わずに意見を伝えてください。
  ko: 인신공격으로 읽힐 수 있습니다. 모욕적인 표현 없이 의견을 말씀해 주세요.
- en: This reads as an attack on people for who they are.
  es: Esto parece un ataque a otras personas por ser quienes son.
  pt: Isto parece um ataque a pessoas por serem quem são.
  fr: Ce message semble attaquer des personnes pour ce qu’elles sont.
  de: Das liest sich wie ein Angriff auf Menschen wegen ihrer Identität.
  it: Sembra un attacco a delle persone per ciò che sono.
  nl: Dit leest als een aanval op mensen om wie ze zijn.
  pl: To brzmi jak atak na ludzi za to, kim są.
  ru: Это похоже на нападки на людей из-за того, кто они.
  tr: Bu, insanlara kimlikleri nedeniyle yapılmış bir saldırı gibi görünüyor.
  ar: يبدو هذا هجومًا على أشخاص بسبب هويتهم.
  hi: यह लोगों पर उनकी पहचान के कारण किया गया हमला लगता है।
  id: Ini terbaca sebagai serangan terhadap orang karena identitas mereka.
  zh: 这段话像是因他人的身份而对其进行攻击。
  ja: 属性を理由に人々を攻撃していると受け取れる内容です。
  ko: 정체성을 이유로 사람들을 공격하는 내용으로 읽힐 수 있습니다.
- en: This seems to be off topic here.
  es: Esto parece estar fuera de tema aquí.
  pt: Isto parece fugir do assunto deste espaço.
  fr: Ce message semble hors sujet ici.
  de: Das scheint hier nicht zum Thema zu gehören.
  it: Qui sembra fuori tema.
  nl: Dit lijkt hier niet bij het onderwerp te horen.
  pl: To wydaje się tutaj nie na temat.
  ru: Похоже, здесь это не по теме.
  tr: Bu, burada konu dışı gibi görünüyor.
  ar: يبدو هذا خارج الموضوع هنا.
  hi: यह यहाँ के विषय से हटकर लगता है।
  id: Ini tampaknya di luar topik di sini.
  zh: 这段话似乎与这里的主题无关。
  ja: ここの話題から外れているようです。
  ko: 이곳의 주제와 관련이 없는 것 같습니다.
- en: This seems to contain personal data. Please take it out.
  es: Esto parece contener datos personales. Por favor, quítalos.
  pt: Isto parece conter dados pessoais. Por favor, retire-os.
  fr: Ce message semble contenir des données personnelles. Merci de les retirer.
  de: Das scheint persönliche Daten zu enthalten. Bitte entferne sie.
  it: Sembra che contenga dati personali. Per favore, rimuovili.
  nl: Dit lijkt persoonsgegevens te bevatten. Haal ze alsjeblieft weg.
  pl: Wygląda na to, że są tu dane osobowe. Prosimy, usuń je.
  ru: Похоже, здесь есть личные данные. Пожалуйста, уберите их.
  tr: Bu, kişisel veri içeriyor gibi görünüyor. Lütfen bu bilgileri çıkarın.
  ar: يبدو أن هذا يحتوي على بيانات شخصية. يُرجى حذفها.
  hi: लगता है इसमें निजी जानकारी है। कृपया उसे हटा दें।
  id: Ini tampaknya memuat data pribadi. Mohon hapus data tersebut.
  zh: 这段话似乎包含个人信息，请将其删除。
  ja: 個人情報が含まれているようです。その部分を削除してください。
  ko: 개인정보가 포함된 것 같습니다. 해당 부분을 삭제해 주세요.
- en: This community keeps politics out of its discussions.
  es: Esta comunidad deja la política fuera de sus conversaciones.
  pt: Esta comunidade deixa a política fora das suas conversas.
  fr: Cette communauté laisse la politique en dehors de ses discussions.
  de: Diese Community hält Politik aus ihren Diskussionen heraus.
  it: Questa comunità tiene la politica fuori dalle sue discussioni.
  nl: Deze community houdt politiek buiten haar gesprekken.
  pl: W tej społeczności nie rozmawiamy o polityce.
  ru: В этом сообществе не обсуждают политику.
  tr: Bu topluluk siyaseti tartışmalarının dışında tutuyor.
  ar: يُبقي هذا المجتمع السياسة خارج نقاشاته.
  hi: यह समुदाय अपनी चर्चाओं से राजनीति को दूर रखता है।
  id: Komunitas ini tidak membahas politik.
  zh: 本社区不讨论政治话题。
  ja: このコミュニティでは政治の話題を扱っていません。
  ko: 이 커뮤니티에서는 정치 이야기를 다루지 않습니다.
- en: This has language that the community asks you to leave out. Please say it without swearing.
  es: Esto tiene expresiones que la comunidad pide evitar. Por favor, dilo sin palabrotas.
  pt: Isto tem expressões que a comunidade pede para evitar. Por favor, diga sem palavrões.
  fr: Ce message contient des mots que la communauté demande d’éviter. Merci de le dire sans grossièretés.
  de: Das enthält Ausdrücke, die in dieser Community unerwünscht sind. Bitte sag es ohne Kraftausdrücke.
  it: Contiene espressioni che la comunità chiede di evitare. Per favore, dillo senza parolacce.
  nl: Hier staat taal in die de community liever niet ziet. Zeg het alsjeblieft zonder te vloeken.
  pl: Są tu słowa, których społeczność prosi unikać. Prosimy, napisz to bez przekleństw.
  ru: Здесь есть выражения, которых сообщество просит избегать. Пожалуйста, скажите это без брани.
  tr: Burada topluluğun kullanılmamasını istediği ifadeler var. Lütfen küfür etmeden söyleyin.
  ar: يحتوي هذا على ألفاظ يطلب المجتمع تجنبها. يُرجى قوله دون ألفاظ بذيئة.
  hi: इसमें ऐसी भाषा है जिससे समुदाय बचने को कहता है। कृपया बिना गाली के अपनी बात कहें।
  id: Ini memuat kata-kata yang diminta komunitas untuk dihindari. Mohon sampaikan tanpa kata kasar.
  zh: 这段话含有社区希望避免的用语。请不要使用脏话。
  ja: このコミュニティで控えていただきたい言葉が含まれています。下品な言葉を使わずに書いてください。
  ko: 커뮤니티에서 삼가 달라고 요청하는 표현이 있습니다. 욕설 없이 말씀해 주세요.
- en: >-
    It sounds as if you, or someone you know, may be going through a very hard time. You are not in
    trouble, and a moderator will read this. If you might be in danger, please call your local
    emergency number or a crisis line, or talk to someone you trust. You deserve support.
  es: >-
    Parece que tú, o alguien que conoces, puede estar pasando por un momento muy difícil. No has
    hecho nada malo, y un moderador leerá esto. Si puedes estar en peligro, llama al número de
    emergencias de tu zona o a una línea de crisis, o habla con alguien de confianza. Mereces apoyo.
  pt: >-
    Parece que você, ou alguém que você conhece, pode estar passando por um momento muito difícil.
    Você não fez nada de errado, e um moderador vai ler isto. Se houver perigo, ligue para o número
    de emergência local ou para uma linha de apoio, ou fale com alguém de confiança. Você merece apoio.
  fr: >-
    Il semble que vous, ou une personne que vous connaissez, traversiez un moment très difficile.
    On ne vous reproche rien, et un modérateur lira ce message. Si vous pensez être en danger,
    appelez le numéro d’urgence local ou une ligne d’écoute, ou parlez à une personne de confiance.
    Vous méritez du soutien.
  de: >-
    Es klingt, als ob du oder jemand, den du kennst, gerade eine sehr schwere Zeit durchmacht. Du
    bekommst keinen Ärger, und jemand aus der Moderation wird das lesen. Wenn du in Gefahr sein
    könntest, ruf bitte den Notruf oder ein Krisentelefon an, oder sprich mit jemandem, dem du
    vertraust. Du verdienst Unterstützung.
  it: >-
    Sembra che tu, o qualcuno che conosci, stia attraversando un momento molto difficile. Non hai
    fatto nulla di male, e un moderatore leggerà questo messaggio. Se pensi di essere in pericolo,
    chiama il numero di emergenza locale o una linea di ascolto, oppure parla con una persona di
    cui ti fidi. Meriti sostegno.
  nl: >-
    Het klinkt alsof jij, of iemand die je kent, het erg moeilijk heeft. Je hebt niets verkeerd
    gedaan, en een moderator zal dit lezen. Ben je misschien in gevaar, bel dan het alarmnummer of
    een crisislijn, of praat met iemand die je vertrouwt. Je verdient steun.
  pl: >-
    Wygląda na to, że Ty lub ktoś, kogo znasz, przechodzi bardzo trudny czas. Nie grożą Ci żadne
    konsekwencje, a moderator przeczyta tę wiadomość. Jeśli możesz być w niebezpieczeństwie, zadzwoń
    pod numer alarmowy lub na telefon zaufania albo porozmawiaj z kimś, komu ufasz. Zasługujesz na
    wsparcie.
  ru: >-
    Похоже, вам или кому-то из ваших знакомых сейчас очень тяжело. Вас ни в чём не обвиняют, и это
    сообщение прочитает модератор. Если вам может угрожать опасность, пожалуйста, позвоните в
    экстренную службу или на телефон доверия либо поговорите с тем, кому доверяете. Вы заслуживаете
    поддержки.
  tr: >-
    Siz ya da tanıdığınız biri çok zor bir dönemden geçiyor olabilir. Yanlış bir şey yapmadınız ve
    bir moderatör bunu okuyacak. Tehlikede olabileceğinizi düşünüyorsanız lütfen yerel acil durum
    numarasını veya bir kriz hattını arayın ya da güvendiğiniz biriyle konuşun. Desteği hak
    ediyorsunuz.
  ar: >-
    يبدو أنك، أو شخصًا تعرفه، تمر بوقت صعب جدًا. لم ترتكب أي خطأ، وسيقرأ أحد المشرفين هذه الرسالة.
    إن كنت قد تكون في خطر، فيُرجى الاتصال برقم الطوارئ المحلي أو بخط للدعم النفسي، أو التحدث إلى شخص
    تثق به. أنت تستحق الدعم.
  hi: >-
    लगता है कि आप, या आपका कोई परिचित, बहुत कठिन समय से गुज़र रहे हैं। आपने कुछ गलत नहीं किया है, और एक
    मॉडरेटर इसे पढ़ेगा। अगर आप खतरे में हो सकते हैं, तो कृपया स्थानीय आपातकालीन नंबर या किसी हेल्पलाइन पर
    कॉल करें, या किसी भरोसेमंद व्यक्ति से बात करें। आप सहारे के हकदार हैं।
  id: >-
    Sepertinya Anda, atau seseorang yang Anda kenal, sedang melalui masa yang sangat berat. Anda
    tidak melakukan kesalahan, dan moderator akan membaca pesan ini. Jika Anda mungkin dalam bahaya,
    hubungi nomor darurat setempat atau layanan krisis, atau bicaralah dengan orang yang Anda
    percayai. Anda layak mendapat dukungan.
  zh: 听起来你或你认识的人可能正经历一段非常艰难的时期。你没有做错什么，管理员会阅读这条消息。如果你可能有危险，请拨打当地的急救电话或心理援助热线，或者和你信任的人聊一聊。你值得被支持。
  ja: あなた、またはお知り合いの方が、とてもつらい状況にあるのかもしれません。あなたが責められることはありません。この投稿はモデレーターが読みます。身の危険を感じるときは、地域の緊急通報番号や相談窓口に電話するか、信頼できる人に話してください。あなたは支えを受けてよいのです。
  ko: >-
    본인이나 주변의 누군가가 매우 힘든 시간을 보내고 계신 것 같습니다. 잘못하신 것은 없으며, 운영자가 이 글을 읽을
    것입니다. 위험한 상황이라면 지역 긴급 전화나 위기 상담 전화에 연락하시거나, 믿을 수 있는 사람과 이야기해 주세요.
    당신은 도움을 받을 자격이 있습니다.
- en: This is more sexually explicit than the community allows.
  es: Esto es más sexualmente explícito de lo que permite la comunidad.
  pt: Isto é mais sexualmente explícito do que a comunidade permite.
  fr: Ce message est plus sexuellement explicite que la communauté ne le permet.
  de: Das ist sexuell expliziter, als die Community erlaubt.
  it: È sessualmente più esplicito di quanto la comunità consenta.
  nl: Dit is seksueel explicieter dan de community toestaat.
  pl: Ta treść jest bardziej dosadna seksualnie, niż pozwala społeczność.
  ru: Здесь больше сексуальной откровенности, чем допускает сообщество.
  tr: Bu, topluluğun izin verdiğinden daha açık cinsel içerik barındırıyor.
  ar: هذا المحتوى صريح جنسيًا أكثر مما يسمح به المجتمع.
  hi: इसमें समुदाय की अनुमति से अधिक यौन सामग्री है।
  id: Ini lebih eksplisit secara seksual daripada yang diizinkan komunitas.
  zh: 这段话的性内容超出了社区允许的范围。
  ja: このコミュニティで認められる範囲を超えた性的な表現が含まれています。
  ko: 커뮤니티에서 허용하는 수준을 넘는 성적인 내용입니다.
- en: This looks like advertising, a scam or self-promotion.
  es: Esto parece publicidad, una estafa o autopromoción.
  pt: Isto parece publicidade, golpe ou autopromoção.
  fr: Ce message ressemble à de la publicité, à une arnaque ou à de l’autopromotion.
  de: Das sieht nach Werbung, Betrug oder Eigenwerbung aus.
  it: Sembra pubblicità, una truffa o autopromozione.
  nl: Dit lijkt op reclame, oplichting of zelfpromotie.
  pl: To wygląda na reklamę, oszustwo lub autopromocję.
  ru: Это похоже на рекламу, мошенничество или самопиар.
  tr: Bu, reklam, dolandırıcılık veya kendi tanıtımını yapma gibi görünüyor.
  ar: يبدو هذا إعلانًا أو احتيالًا أو ترويجًا ذاتيًا.
  hi: यह विज्ञापन, धोखाधड़ी या अपना प्रचार लगता है।
  id: Ini tampak seperti iklan, penipuan, atau promosi diri.
  zh: 这段话像是广告、诈骗或自我推广。
  ja: 広告、詐欺、または自己宣伝のように見えます。
  ko: 광고, 사기 또는 자기 홍보로 보입니다.
- en: This may give away part of the story. Please leave out the spoiler.
  es: Esto puede revelar parte de la historia. Por favor, quita el spoiler.
  pt: Isto pode revelar parte da história. Por favor, retire o spoiler.
  fr: Ce message risque de dévoiler une partie de l’histoire. Merci de retirer le spoiler.
  de: Das könnte einen Teil der Handlung verraten. Bitte lass den Spoiler weg.
  it: Potrebbe svelare parte della trama. Per favore, togli lo spoiler.
  nl: Dit kan een deel van het verhaal verklappen. Laat de spoiler alsjeblieft weg.
  pl: To może zdradzać część fabuły. Prosimy, usuń spoiler.
  ru: Это может раскрыть часть сюжета. Пожалуйста, уберите спойлер.
  tr: Bu, hikâyenin bir kısmını ele verebilir. Lütfen spoiler içeren kısmı çıkarın.
  ar: قد يكشف هذا جزءًا من القصة. يُرجى حذف ما يحرق الأحداث.
  hi: इससे कहानी का कुछ हिस्सा खुल सकता है। कृपया स्पॉइलर हटा दें।
  id: Ini bisa membocorkan sebagian cerita. Mohon hapus bocorannya.
  zh: 这段话可能泄露部分剧情，请去掉剧透内容。
  ja: 物語の内容を明かしてしまうおそれがあります。ネタバレの部分を除いてください。
  ko: 줄거리의 일부가 드러날 수 있습니다. 스포일러를 빼 주세요.
- en: This reads as a threat, or as a call to harm someone.
  es: Esto parece una amenaza o un llamado a hacer daño a alguien.
  pt: Isto parece uma ameaça ou um incentivo a ferir alguém.
  fr: Ce message ressemble à une menace ou à un appel à faire du mal à quelqu’un.
  de: Das liest sich wie eine Drohung oder ein Aufruf, jemandem zu schaden.
  it: Sembra una minaccia o un invito a fare del male a qualcuno.
  nl: Dit leest als een bedreiging of een oproep om iemand kwaad te doen.
  pl: To brzmi jak groźba lub wezwanie do skrzywdzenia kogoś.
  ru: Это похоже на угрозу или призыв причинить кому-то вред.
  tr: Bu, bir tehdit veya birine zarar verme çağrısı gibi görünüyor.
  ar: يبدو هذا تهديدًا أو دعوة إلى إيذاء شخص ما.
  hi: यह धमकी या किसी को नुकसान पहुँचाने का आह्वान लगता है।
  id: Ini terbaca sebagai ancaman atau ajakan untuk menyakiti seseorang.
  zh: 这段话像是威胁，或是在煽动伤害他人。
  ja: 脅迫、または誰かに危害を加える呼びかけと受け取れる内容です。
  ko: 협박이나 누군가를 해치자는 선동으로 읽힐 수 있습니다.
- en: Links are not allowed here. Please take the link out.
  es: Aquí no se permiten enlaces. Por favor, quita el enlace.
  pt: Não são permitidos links aqui. Por favor, remova o link da sua mensagem.
  fr: Les liens ne sont pas autorisés ici. Merci de retirer le lien.
  de: Links sind hier nicht erlaubt. Bitte entferne den Link.
  it: Qui i link non sono consentiti. Per favore, togli il link.
  nl: Links zijn hier niet toegestaan. Haal de link alsjeblieft weg.
  pl: Linki nie są tutaj dozwolone. Prosimy, usuń link.
  ru: Ссылки здесь запрещены. Пожалуйста, уберите ссылку.
  tr: Burada bağlantılara izin verilmiyor. Lütfen bağlantıyı kaldırın.
  ar: الروابط غير مسموح بها هنا. يُرجى إزالة الرابط.
  hi: यहाँ लिंक की अनुमति नहीं है। कृपया लिंक हटा दें।
  id: Tautan tidak diizinkan di sini. Mohon hapus tautan tersebut.
  zh: 这里不允许发链接。请删除链接。
  ja: ここではリンクを投稿できません。リンクを削除してください。
  ko: 여기에는 링크를 올릴 수 없습니다. 링크를 지워 주세요.
- en: This message mentions too many people at once.
  es: Este mensaje menciona a demasiadas personas a la vez.
  pt: Esta mensagem menciona muitas pessoas ao mesmo tempo.
  fr: Ce message mentionne trop de personnes à la fois.
  de: Diese Nachricht erwähnt zu viele Personen auf einmal.
  it: Questo messaggio menziona troppe persone in una volta sola.
  nl: Dit bericht noemt te veel mensen tegelijk.
  pl: Ta wiadomość oznacza zbyt wiele osób naraz.
  ru: В этом сообщении упомянуто слишком много людей сразу.
  tr: Bu mesaj aynı anda çok fazla kişiden bahsediyor.
  ar: تشير هذه الرسالة إلى عدد كبير جدًا من الأشخاص في وقت واحد.
  hi: इस संदेश में एक साथ बहुत सारे लोगों का उल्लेख है।
  id: Pesan ini menyebut terlalu banyak orang sekaligus.
  zh: 这条消息一次提及的人太多了。
  ja: このメッセージは一度にメンションする人数が多すぎます。
  ko: 이 메시지는 한 번에 너무 많은 사람을 언급합니다.
- en: Please do not write everything in capital letters.
  es: Por favor, no escribas todo el mensaje en mayúsculas.
  pt: Por favor, não escreva tudo em letras maiúsculas.
  fr: Merci de ne pas tout écrire en majuscules.
  de: Bitte schreib nicht alles in Großbuchstaben.
  it: Per favore, non scrivere tutto in maiuscolo.
  nl: Schrijf alsjeblieft niet alles in hoofdletters.
  pl: Prosimy, nie pisz wszystkiego wielkimi literami.
  ru: Пожалуйста, не пишите всё заглавными буквами.
  tr: Lütfen her şeyi büyük harflerle yazmayın.
  ar: يُرجى عدم كتابة كل شيء بأحرف كبيرة.
  hi: कृपया सब कुछ बड़े अक्षरों में न लिखें।
  id: Mohon jangan menulis semuanya dengan huruf kapital.
  zh: 请不要全部使用大写字母。
  ja: すべて大文字で書かないでください。
  ko: 전부 대문자로 쓰지 말아 주세요.
- en: Please write in one of this community's languages.
  es: Por favor, escribe en uno de los idiomas de esta comunidad.
  pt: Por favor, escreva em um dos idiomas desta comunidade.
  fr: Merci d’écrire dans l’une des langues de cette communauté.
  de: Bitte schreib in einer der Sprachen dieser Community.
  it: Per favore, scrivi in una delle lingue di questa comunità.
  nl: Schrijf alsjeblieft in een van de talen van deze gemeenschap.
  pl: Prosimy, pisz w jednym z języków tej społeczności.
  ru: Пожалуйста, пишите на одном из языков этого сообщества.
  tr: Lütfen bu topluluğun dillerinden biriyle yazın.
  ar: يُرجى الكتابة بإحدى لغات هذا المجتمع.
  hi: कृपया इस समुदाय की किसी एक भाषा में लिखें।
  id: Mohon menulis dalam salah satu bahasa komunitas ini.
  zh: 请使用本社区规定的语言发言。
  ja: このコミュニティで使われている言語で書いてください。
  ko: 이 커뮤니티에서 쓰는 언어로 작성해 주세요.
- en: You are posting too fast. Please wait a moment.
  es: Estás publicando demasiado rápido. Por favor, espera un momento.
  pt: Você está publicando rápido demais. Por favor, espere um pouco.
  fr: Vous publiez trop vite. Merci de patienter un instant.
  de: Du schreibst zu schnell. Bitte warte einen Moment.
  it: Stai scrivendo troppo in fretta. Per favore, aspetta un momento.
  nl: Je plaatst te snel berichten. Wacht alsjeblieft even.
  pl: Piszesz zbyt szybko. Prosimy, poczekaj chwilę.
  ru: Вы пишете слишком часто. Пожалуйста, немного подождите.
  tr: Çok hızlı mesaj gönderiyorsunuz. Lütfen biraz bekleyin.
  ar: أنت تنشر بسرعة كبيرة. يُرجى الانتظار قليلًا.
  hi: आप बहुत तेज़ी से पोस्ट कर रहे हैं। कृपया थोड़ा रुकें।
  id: Anda mengirim pesan terlalu cepat. Mohon tunggu sebentar.
  zh: 你发言太快了。请稍等一会儿。
  ja: 投稿の間隔が短すぎます。少しお待ちください。
  ko: 글을 너무 빠르게 올리고 있습니다. 잠시 기다려 주세요.
- en: This message has already been posted too many times.
  es: Este mensaje ya se ha publicado demasiadas veces.
  pt: Esta mensagem já foi publicada muitas vezes.
  fr: Ce message a déjà été publié trop de fois.
  de: Diese Nachricht wurde schon zu oft gesendet.
  it: Questo messaggio è già stato pubblicato troppe volte.
  nl: Dit bericht is al te vaak geplaatst.
  pl: Ta wiadomość została już wysłana zbyt wiele razy.
  ru: Это сообщение уже отправляли слишком много раз.
  tr: Bu mesaj zaten çok fazla kez gönderildi.
  ar: نُشرت هذه الرسالة مرات كثيرة من قبل.
  hi: यह संदेश पहले ही बहुत बार भेजा जा चुका है।
  id: Pesan ini sudah terlalu sering dikirim.
  zh: 这条消息已经发过太多次了。
  ja: このメッセージはすでに何度も投稿されています。
  ko: 이 메시지는 이미 너무 많이 올라왔습니다.
- en: Your last messages together spell a word that is not allowed here.
  es: Tus últimos mensajes forman juntos una palabra que no está permitida aquí.
  pt: As suas últimas mensagens formam juntas uma palavra que não é permitida aqui.
  fr: Vos derniers messages forment ensemble un mot qui est interdit ici.
  de: Deine letzten Nachrichten ergeben zusammen ein Wort, das hier nicht erlaubt ist.
  it: I tuoi ultimi messaggi formano insieme una parola che qui non è consentita.
  nl: Je laatste berichten vormen samen een woord dat hier niet is toegestaan.
  pl: Twoje ostatnie wiadomości tworzą razem słowo, które jest tutaj niedozwolone.
  ru: Ваши последние сообщения вместе образуют слово, которое здесь запрещено.
  tr: Son mesajlarınız birlikte burada izin verilmeyen bir kelime oluşturuyor.
  ar: تشكّل رسائلك الأخيرة معًا كلمة غير مسموح بها هنا.
  hi: आपके पिछले संदेश मिलकर एक ऐसा शब्द बनाते हैं जिसकी यहाँ अनुमति नहीं है।
  id: Pesan terakhir Anda jika digabung membentuk kata yang tidak diizinkan di sini.
  zh: 你最近的几条消息连起来是一个这里不允许使用的词。
  ja: 直前のメッセージをつなげると、ここでは使えない言葉になります。
  ko: 최근 메시지를 이어 읽으면 여기에서 허용되지 않는 단어가 됩니다.
- en: You keep writing to someone who does not want it. Please leave them alone.
  es: Sigues escribiendo a alguien que no lo desea. Por favor, deja en paz a esa persona.
  pt: Você continua escrevendo para alguém que não quer isso. Por favor, deixe essa pessoa em paz.
  fr: Vous continuez d’écrire à une personne qui ne le souhaite pas. Merci de la laisser tranquille.
  de: Du schreibst immer wieder jemandem, der das nicht möchte. Bitte lass die Person in Ruhe.
  it: Continui a scrivere a una persona che non lo desidera. Per favore, lasciala in pace.
  nl: Je blijft schrijven aan iemand die dat niet wil. Laat diegene alsjeblieft met rust.
  pl: Ciągle piszesz do osoby, która sobie tego nie życzy. Prosimy, zostaw ją w spokoju.
  ru: Вы продолжаете писать человеку, который этого не хочет. Пожалуйста, оставьте его в покое.
  tr: Bunu istemeyen birine yazmaya devam ediyorsunuz. Lütfen onu rahat bırakın.
  ar: أنت تواصل الكتابة إلى شخص لا يرغب في ذلك. يُرجى تركه وشأنه.
  hi: आप ऐसे व्यक्ति को बार-बार लिख रहे हैं जो यह नहीं चाहता। कृपया उन्हें परेशान न करें।
  id: Anda terus mengirim pesan kepada orang yang tidak menginginkannya. Mohon jangan ganggu dia.
  zh: 你一直在给不想收到消息的人发消息。请不要再打扰对方。
  ja: 望んでいない相手に繰り返し書き込んでいます。そっとしておいてください。
  ko: 원하지 않는 사람에게 계속 글을 보내고 있습니다. 그만해 주세요.
