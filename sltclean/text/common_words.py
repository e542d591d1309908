"""The commonest words of some languages. English and German also have their lexicons' function words."""

COMMON_WORDS = {
    "en": "uh yeah yes okay ok well now know think mean need want go going gonna get got see say said make take "
    "really right good thing things something people time way start next first two three more other only also "
    "too much many again today thanks thank please hello use look",
    "de": "äh ähm nein gut genau eigentlich einfach halt doch sehr mehr viel ganz immer wieder heute jetzt etwas "
    "nichts alles zwei drei erste machen macht sagen sehen gehen geht kommt kommen heißt natürlich vielleicht "
    "bitte danke hallo guten brauchen wichtig dazu dabei okay ok",
    "fr": "le la les un une des du de et est que qui dans pour pas sur avec ce cette ces il elle ils nous vous je "
    "on en au aux mais ou où donc alors très plus c'est j'ai sont être à a ça ne se euh oui bonjour comme "
    "tout fait",
    "es": "el la los las un una de del y es que en por para con no se su sus lo al como más pero este esta esto "
    "está son hay muy yo nosotros porque cuando también qué sí a me le ya vamos hola entonces todo",
    "it": "il lo la i gli le un una di del della dei e è che in per con non si sono come più ma questo questa anche "
    "io noi perché quando molto a da al alla nel nella ci ho ha abbiamo allora quindi oggi cosa",
    "pt": "o a os as um uma de do da dos das e é que em no na para por com não se mais mas como este esta isso está "
    "são eu nós você porque quando também muito ao foi tem então hoje vamos",
    "nl": "de het een van en is dat die in op te voor met niet zijn er aan ook als maar om dan ik je jij we wij ze "
    "hij wat naar bij nog wel dit deze heb heeft hebben was kan gaan dus heel ja hier nu of over worden wordt",
    "sv": "och i att det som en ett på är av för med till den har de inte om men var jag vi du han hon så kan ska "
    "från när också här där vad mycket nu eller",
    "da": "og i at det som en et på er af av for med til den har de ikke om men var jeg vi du han hun så kan skal "
    "fra når også her der hvad hva meget nu nå eller å",
    "pl": "i w na z się nie to że do jest jak o a co ale po tak za od dla czy już tylko ten ta są był być bardzo ja "
    "my mnie tego tym jeszcze może więc który teraz",
    "cs": "a v na se je že to s z do o i ale jak jako pro po tak co by jsem jsme jsou není byl už jen také když "
    "nebo ten který velmi my sa som sme nie ako aj",
    "hr": "i u je se na da za su od s sa a ne to što koji koja kao ali ili sam smo nije biti iz po o ovo kako samo "
    "će in ki pa so tudi",
    "ro": "și în de la cu un o este că nu pe se din pentru care mai ce sunt dar să a al ca am eu noi foarte acest "
    "această sau fost",
    "tr": "bir ve bu da de için ile çok ne ama gibi daha ben sen biz o var yok değil mi evet şey şimdi yani olarak "
    "sonra kadar her en olan",
    "fi": "ja on ei se että oli hän mutta kun niin myös ovat tämä minä me sinä kuin jos tai nyt sitten vain olla "
    "mitä joka ole voi kanssa",
    "hu": "a az és hogy nem is egy ez van de meg csak már még mint volt el ki ha vagy én mi nagyon most akkor kell "
    "lesz azt ezt",
    "id": "yang dan di ini itu dengan untuk tidak dari dalam akan pada juga saya kita kami ke karena ada bisa "
    "adalah atau sudah anda mereka",
    "vi": "và của là có không được trong một những cho này với các người tôi chúng để đã khi sẽ bạn thì rất",
    "tl": "ang ng sa na mga ay at ako ko hindi ito siya niya kami tayo naman lang po para may kung yung din",
}
