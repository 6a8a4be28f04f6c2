# Gives each code that the graph uses its English name as an rdfs:label, and each state its country.
# No code list need be loaded. Of the languages that only ISO 639-3 has, it names those in a macrolanguage.
# Each list is a few long texts, `|code name|code name|`, which engines read faster than a row for each code.
# Made from ontology/codes by `python -m tests.graph.make_code_labels`: do not edit.

PREFIX fg: <https://w3id.org/frbrgraph/ontology#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
PREFIX tmp: <https://w3id.org/frbrgraph/scratch#>

INSERT { ?code tmp:used true } WHERE {
  VALUES ?property {
    fg:language fg:originalLanguage fg:languageOfCataloguing fg:country fg:role fg:contentType fg:carrierType
  }
  ?entity ?property ?code .
  FILTER (isIRI(?code))
} ;

INSERT { ?code tmp:used true ; skos:notation ?notation } WHERE {
  VALUES (?notation ?code) {
    ("1.01" <https://w3id.org/frbrgraph/typology/1.01>) ("1.02" <https://w3id.org/frbrgraph/typology/1.02>)
    ("1.03" <https://w3id.org/frbrgraph/typology/1.03>) ("1.04" <https://w3id.org/frbrgraph/typology/1.04>)
    ("1.05" <https://w3id.org/frbrgraph/typology/1.05>) ("1.06" <https://w3id.org/frbrgraph/typology/1.06>)
    ("1.07" <https://w3id.org/frbrgraph/typology/1.07>) ("1.08" <https://w3id.org/frbrgraph/typology/1.08>)
    ("1.09" <https://w3id.org/frbrgraph/typology/1.09>) ("1.12" <https://w3id.org/frbrgraph/typology/1.12>)
    ("1.13" <https://w3id.org/frbrgraph/typology/1.13>) ("1.16" <https://w3id.org/frbrgraph/typology/1.16>)
    ("1.17" <https://w3id.org/frbrgraph/typology/1.17>) ("1.18" <https://w3id.org/frbrgraph/typology/1.18>)
    ("1.19" <https://w3id.org/frbrgraph/typology/1.19>) ("1.20" <https://w3id.org/frbrgraph/typology/1.20>)
    ("1.21" <https://w3id.org/frbrgraph/typology/1.21>) ("1.22" <https://w3id.org/frbrgraph/typology/1.22>)
    ("1.23" <https://w3id.org/frbrgraph/typology/1.23>) ("1.24" <https://w3id.org/frbrgraph/typology/1.24>)
    ("1.25" <https://w3id.org/frbrgraph/typology/1.25>) ("1" <https://w3id.org/frbrgraph/typology/1>)
    ("2.01" <https://w3id.org/frbrgraph/typology/2.01>) ("2.02" <https://w3id.org/frbrgraph/typology/2.02>)
    ("2.03" <https://w3id.org/frbrgraph/typology/2.03>) ("2.04" <https://w3id.org/frbrgraph/typology/2.04>)
    ("2.05" <https://w3id.org/frbrgraph/typology/2.05>) ("2.06" <https://w3id.org/frbrgraph/typology/2.06>)
    ("2.07" <https://w3id.org/frbrgraph/typology/2.07>) ("2.08" <https://w3id.org/frbrgraph/typology/2.08>)
    ("2.09" <https://w3id.org/frbrgraph/typology/2.09>) ("2.10" <https://w3id.org/frbrgraph/typology/2.10>)
    ("2.11" <https://w3id.org/frbrgraph/typology/2.11>) ("2.12" <https://w3id.org/frbrgraph/typology/2.12>)
    ("2.13" <https://w3id.org/frbrgraph/typology/2.13>) ("2.14" <https://w3id.org/frbrgraph/typology/2.14>)
    ("2.15" <https://w3id.org/frbrgraph/typology/2.15>) ("2.16" <https://w3id.org/frbrgraph/typology/2.16>)
    ("2.17" <https://w3id.org/frbrgraph/typology/2.17>) ("2.18" <https://w3id.org/frbrgraph/typology/2.18>)
    ("2.19" <https://w3id.org/frbrgraph/typology/2.19>) ("2.20" <https://w3id.org/frbrgraph/typology/2.20>)
    ("2.21" <https://w3id.org/frbrgraph/typology/2.21>) ("2.22" <https://w3id.org/frbrgraph/typology/2.22>)
    ("2.23" <https://w3id.org/frbrgraph/typology/2.23>) ("2.24" <https://w3id.org/frbrgraph/typology/2.24>)
    ("2.25" <https://w3id.org/frbrgraph/typology/2.25>) ("2" <https://w3id.org/frbrgraph/typology/2>)
    ("3.10" <https://w3id.org/frbrgraph/typology/3.10>) ("3.11" <https://w3id.org/frbrgraph/typology/3.11>)
    ("3.12" <https://w3id.org/frbrgraph/typology/3.12>) ("3.14" <https://w3id.org/frbrgraph/typology/3.14>)
    ("3.15" <https://w3id.org/frbrgraph/typology/3.15>) ("3.16" <https://w3id.org/frbrgraph/typology/3.16>)
    ("3.25" <https://w3id.org/frbrgraph/typology/3.25>) ("3" <https://w3id.org/frbrgraph/typology/3>)
  }
  FILTER EXISTS { ?entity fg:typology ?notation }
} ;

# The country of each state.
INSERT { ?code skos:broader ?country . ?country tmp:used true } WHERE {
  VALUES (?namespace ?list) {
    ("http://id.loc.gov/vocabulary/countries/" """
      |abc xxc|aca at|aku xxu|alu xxu|aru xxu|azu xxu|bcc xxc|cau xxu|cou xxu|ctu xxu|dcu xxu|deu xxu|enk xxk|flu xxu|
      |gau xxu|hiu xxu|iau xxu|idu xxu|ilu xxu|inu xxu|ksu xxu|kyu xxu|lau xxu|mau xxu|mbc xxc|mdu xxu|meu xxu|miu xxu|
      |mnu xxu|mou xxu|msu xxu|mtu xxu|nbu xxu|ncu xxu|ndu xxu|nfc xxc|nhu xxu|nik xxk|nju xxu|nkc xxc|nmu xxu|nsc xxc|
      |ntc xxc|nuc xxc|nvu xxu|nyu xxu|ohu xxu|oku xxu|onc xxc|oru xxu|pau xxu|pic xxc|qea at|quc xxc|riu xxu|scu xxu|
      |sdu xxu|snc xxc|stk xxk|tma at|tnu xxu|txu xxu|utu xxu|vau xxu|vra at|vtu xxu|wau xxu|wea at|wiu xxu|wlk xxk|
      |wvu xxu|wyu xxu|xga at|xna at|xoa at|xra at|ykc xxc|
    """)
  }
  ?code tmp:used true .
  FILTER (STRSTARTS(STR(?code), ?namespace))
  BIND (STRBEFORE(STRAFTER(?list, CONCAT("|", STRAFTER(STR(?code), ?namespace), " ")), "|") AS ?found)
  FILTER (?found != "")
  BIND (IRI(CONCAT(?namespace, ?found)) AS ?country)
} ;

# The macrolanguage that covers each language, for 24-translations.ru. Only Serbo-Croatian has no code
# in ISO 639-2.
INSERT { ?code tmp:macrolanguage ?wider } WHERE {
  VALUES (?namespace ?list) {
    ("http://id.loc.gov/vocabulary/iso639-2/" """
      |bos hbs|cnr hbs|fat aka|hrv hbs|nno nor|nob nor|srp hbs|twi aka|
    """)
    ("http://lexvo.org/id/iso639-3/" """
      |aae alb|aao ara|aat alb|abh ara|abv ara|acm ara|acq ara|acw ara|acx ara|acy ara|adf ara|aeb ara|aec ara|afb ara|
      |aii syr|aju jrb|aln alb|als alb|apc ara|apd ara|arb ara|arq ara|ars ara|ary ara|arz ara|auz ara|avl ara|ayc aym|
      |ayh ara|ayl ara|ayn ara|ayp ara|ayr aym|azb aze|azj aze|bcc bal|bcl bik|bdt gba|bgn bal|bgp bal|bgq raj|bhr mlg|
      |bjn may|bln bik|bmm mlg|btj may|bto bik|bve may|bvu may|bxm bua|bxr bua|bxu bua|bzc mlg|cdo chi|ciw oji|cjy chi|
      |ckb kur|cld syr|cls san|cmn chi|cnp chi|coa may|cpx chi|cqd hmn|crj cre|crk cre|crl cre|crm cre|csp chi|csw cre|
      |cts bik|cwd cre|czh chi|czo chi|dgo doi|dhd mwr|dib din|dik din|dip din|diq zza|diw din|dks din|dty nep|dup may|
      |ekk est|emk man|esg gon|esi ipk|esk ipk|fbl bik|ffm ful|fub ful|fuc ful|fue ful|fuf ful|fuh ful|fui ful|fuq ful|
      |fuv ful|gan chi|gax orm|gaz orm|gbo grb|gbp gba|gbq gba|gda raj|gec grb|gju raj|gkp kpe|gmm gba|gno gon|gnw grn|
      |gom kok|grj grb|grv grb|gry grb|gso gba|gug grn|gui grn|gun grn|gya gba|hae orm|hak chi|hax hai|hdn hai|hea hmn|
      |hji may|hma hmn|hmc hmn|hmd hmn|hme hmn|hmg hmn|hmh hmn|hmi hmn|hmj hmn|hml hmn|hmm hmn|hmp hmn|hmq hmn|hms hmn|
      |hmw hmn|hmy hmn|hmz hmn|hnd lah|hnj hmn|hnm chi|hno lah|hoj raj|hrm hmn|hsn chi|huj hmn|ike iku|ikt iku|jak may|
      |jat lah|jax may|jye jrb|kby kau|khk mon|kiu zza|kmr kur|knc kau|kng kon|knn kok|koi kom|kpv kom|krt kau|kvb may|
      |kvr may|kwy kon|kxd may|lbl bik|lce may|lcf may|ldi kon|liw may|ltg lav|luh chi|lvs lav|lzh chi|max may|meo may|
      |mfa may|mfb may|mhr chm|mku man|mlq man|mmr hmn|mnk man|mnp chi|mqg may|mrj chm|msc man|msh mlg|msi may|mtr mwr|
      |mui may|mup raj|muq hmn|mve mwr|mvf mon|mwk man|mww hmn|nan chi|nhd grn|npi nep|ojb oji|ojc oji|ojg oji|ojs oji|
    """)
    ("http://lexvo.org/id/iso639-3/" """
      |ojw oji|orc orm|orn may|ors may|ory ori|otw oji|pbt pus|pbu pus|pel may|pes per|pga ara|phr lah|plt mlg|pnb lah|
      |prs per|pse may|pst pus|qub que|qud que|quf que|qug que|quh que|quk que|qul que|qup que|qur que|qus que|quw que|
      |qux que|quy que|quz que|qva que|qvc que|qve que|qvh que|qvi que|qvj que|qvl que|qvm que|qvn que|qvo que|qvp que|
      |qvs que|qvw que|qvz que|qwa que|qwc que|qwh que|qws que|qxa que|qxc que|qxh que|qxl que|qxn que|qxo que|qxp que|
      |qxr que|qxt que|qxu que|qxw que|rbl bik|rmc rom|rmf rom|rml rom|rmn rom|rmo rom|rmw rom|rmy rom|rwr mwr|scs den|
      |sdc srd|sdh kur|sdn srd|sfm hmn|shu ara|sjc chi|skg mlg|skr lah|spv ori|src srd|sro srd|ssh ara|swc swa|swh swa|
      |swv mwr|taq tmh|tdx mlg|thv tmh|thz tmh|tkg mlg|tmw may|ttq tmh|txy mlg|ubl bik|umu del|unm del|urk may|uzn uzb|
      |uzs uzb|vkk may|vkt may|vro est|vsn san|wbr raj|wry mwr|wsg gon|wuu chi|xhe lah|xmm may|xmv mlg|xmw mlg|xnr doi|
      |xpe kpe|xsl den|ydd yid|yhd jrb|yih yid|yud jrb|yue chi|zaa zap|zab zap|zac zap|zad zap|zae zap|zaf zap|zai zap|
      |zam zap|zao zap|zaq zap|zar zap|zas zap|zat zap|zav zap|zaw zap|zax zap|zca zap|zcd zap|zch zha|zeh zha|zgb zha|
      |zgm zha|zgn zha|zhd zha|zhn zha|zlj zha|zlm may|zln zha|zlq zha|zmi may|zoo zap|zpa zap|zpb zap|zpc zap|zpd zap|
      |zpe zap|zpf zap|zpg zap|zph zap|zpi zap|zpj zap|zpk zap|zpl zap|zpm zap|zpn zap|zpo zap|zpp zap|zpq zap|zpr zap|
      |zps zap|zpt zap|zpu zap|zpv zap|zpw zap|zpx zap|zpy zap|zpz zap|zqe zha|zsm may|zsr zap|zte zap|ztg zap|ztl zap|
      |ztm zap|ztn zap|ztp zap|ztq zap|zts zap|ztt zap|ztu zap|ztx zap|zty zap|zyb zha|zyg zha|zyj zha|zyn zha|zzj zha|
    """)
  }
  ?code tmp:used true .
  FILTER (STRSTARTS(STR(?code), ?namespace))
  BIND (STRBEFORE(STRAFTER(?list, CONCAT("|", STRAFTER(STR(?code), ?namespace), " ")), "|") AS ?found)
  FILTER (?found != "")
  BIND (IRI(CONCAT(IF(?found = "hbs", "http://lexvo.org/id/iso639-3/", "http://id.loc.gov/vocabulary/iso639-2/"),
                   ?found)) AS ?wider)
} ;

INSERT { ?code rdfs:label ?label } WHERE {
  VALUES (?namespace ?list) {
    ("http://id.loc.gov/vocabulary/carriers/" """
      |ca computer tape cartridge|cb computer chip cartridge|cd computer disc|ce computer disc cartridge|
      |cf computer tape cassette|ch computer tape reel|ck computer card|cr online resource|cz other computer carrier|
      |eh stereograph card|es stereograph disc|ez other stereographic carrier|gc filmstrip cartridge|gd filmslip|
      |gf filmstrip|gs slide|gt overhead transparency|ha aperture card|hb microfilm cartridge|hc microfilm cassette|
      |hd microfilm reel|he microfiche|hf microfiche cassette|hg microopaque|hh microfilm slip|hj microfilm roll|
      |hz other microform carrier|mc film cartridge|mf film cassette|mo film roll|mr film reel|
      |mz other projected carrier|na roll|nb sheet|nc volume|nn flipchart|no card|nr object|nz other unmediated carrier|
      |pp microscope slide|pz other microscopic carrier|sb audio belt|sd audio disc|se audio cylinder|
      |sg audio cartridge|si sound track reel|sq audio roll|ss audiocassette|st audiotape reel|sw audio wire reel|
      |sz other audio carrier|vc video cartridge|vd videodisc|vf videocassette|vr videotape reel|vz other video carrier|
      |zu unspecified|
    """)
    ("http://id.loc.gov/vocabulary/contentTypes/" """
      |cod computer dataset|cop computer program|crd cartographic dataset|crf cartographic three-dimensional form|
      |cri cartographic image|crm cartographic moving image|crn cartographic tactile three-dimensional form|
      |crt cartographic tactile image|ntm notated music|ntv notated movement|prm performed music|snd sounds|
      |spw spoken word|sti still image|tcf tactile three-dimensional form|tci tactile image|tcm tactile notated music|
      |tcn tactile notated movement|tct tactile text|tdf three-dimensional form|tdi two-dimensional moving image|
      |tdm three-dimensional moving image|txt text|xxx other|zzz unspecified|
    """)
    ("http://id.loc.gov/vocabulary/countries/" """
      |aa Albania|abc Alberta|aca Australian Capital Territory|ae Algeria|af Afghanistan|ag Argentina|ai Armenia|
      |aj Azerbaijan|aku Alaska|alu Alabama|am Anguilla|an Andorra|ao Angola|aq Antigua and Barbuda|aru Arkansas|
      |as American Samoa|at Australia|au Austria|aw Aruba|ay Antarctica|azu Arizona|ba Bahrain|bb Barbados|
      |bcc British Columbia|bd Burundi|be Belgium|bf Bahamas|bg Bangladesh|bh Belize|bi British Indian Ocean Territory|
      |bl Brazil|bm Bermuda|bn Bosnia and Herzegovina|bo Bolivia|bp Solomon Islands|br Myanmar|bs Botswana|bt Bhutan|
      |bu Bulgaria|bv Bouvet Island|bw Belarus|bx Brunei|ca Caribbean Netherlands|cau California|cb Cambodia|cc China|
      |cd Chad|ce Sri Lanka|cf Congo (Brazzaville)|cg Congo (Democratic Republic)|ch Taiwan|ci Croatia|
      |cj Cayman Islands|ck Colombia|cl Chile|cm Cameroon|co Curaçao|cou Colorado|cq Comoros|cr Costa Rica|
      |cs Czechoslovakia|ctu Connecticut|cu Cuba|cv Cape Verde|cw Cook Islands|cx Central African Republic|cy Cyprus|
      |dcu District of Columbia|deu Delaware|dk Denmark|dm Benin|dq Dominica|dr Dominican Republic|ea Eritrea|
      |ec Ecuador|eg Equatorial Guinea|em Timor-Leste|enk England|er Estonia|es El Salvador|et Ethiopia|
      |fa Faroe Islands|fg French Guiana|fi Finland|fj Fiji|fk Falkland Islands|flu Florida|fm Micronesia|
      |fp French Polynesia|fr France|fs French Southern Territories|ft Djibouti|gau Georgia (State)|gb Kiribati|
      |gd Grenada|gg Guernsey|gh Ghana|gi Gibraltar|gl Greenland|gm Gambia|go Gabon|gp Guadeloupe|gr Greece|gs Georgia|
      |gt Guatemala|gu Guam|gv Guinea|gw Germany|gy Guyana|gz Gaza Strip|hiu Hawaii|hk Hong Kong|
    """)
    ("http://id.loc.gov/vocabulary/countries/" """
      |hm Heard and McDonald Islands|ho Honduras|ht Haiti|hu Hungary|iau Iowa|ic Iceland|idu Idaho|ie Ireland|ii India|
      |ilu Illinois|im Isle of Man|inu Indiana|io Indonesia|iq Iraq|ir Iran|is Israel|it Italy|iv Côte d'Ivoire|
      |ja Japan|je Jersey|jm Jamaica|jo Jordan|ke Kenya|kg Kyrgyzstan|kn North Korea|ko South Korea|ksu Kansas|
      |ku Kuwait|kv Kosovo|kyu Kentucky|kz Kazakhstan|lau Louisiana|lb Liberia|le Lebanon|lh Liechtenstein|li Lithuania|
      |lo Lesotho|ls Laos|lu Luxembourg|lv Latvia|ly Libya|mau Massachusetts|mbc Manitoba|mc Monaco|mdu Maryland|
      |meu Maine|mf Mauritius|mg Madagascar|mh Macao|miu Michigan|mj Montserrat|mk Oman|ml Mali|mm Malta|mnu Minnesota|
      |mo Montenegro|mou Missouri|mp Mongolia|mq Martinique|mr Morocco|msu Mississippi|mtu Montana|mu Mauritania|
      |mv Moldova|mw Malawi|mx Mexico|my Malaysia|mz Mozambique|na Netherlands Antilles|nbu Nebraska|ncu North Carolina|
      |ndu North Dakota|ne Netherlands|nfc Newfoundland and Labrador|ng Niger|nhu New Hampshire|nik Northern Ireland|
      |nju New Jersey|nkc New Brunswick|nl New Caledonia|nmu New Mexico|nn Vanuatu|no Norway|np Nepal|nq Nicaragua|
      |nr Nigeria|nsc Nova Scotia|ntc Northwest Territories|nu Nauru|nuc Nunavut|nvu Nevada|nw Northern Mariana Islands|
      |nx Norfolk Island|nyu New York (State)|nz New Zealand|ohu Ohio|oku Oklahoma|onc Ontario|oru Oregon|ot Mayotte|
      |pau Pennsylvania|pc Pitcairn Islands|pe Peru|pg Guinea-Bissau|ph Philippines|pic Prince Edward Island|
      |pk Pakistan|pl Poland|pn Panama|po Portugal|pp Papua New Guinea|pr Puerto Rico|pw Palau|py Paraguay|qa Qatar|
      |qea Queensland|quc Québec (Province)|rb Serbia|re Réunion|rh Zimbabwe|riu Rhode Island|rm Romania|ru Russia|
    """)
    ("http://id.loc.gov/vocabulary/countries/" """
      |rw Rwanda|sa South Africa|sc Saint Barthélemy|scu South Carolina|sd South Sudan|sdu South Dakota|se Seychelles|
      |sf São Tomé and Príncipe|sg Senegal|si Singapore|sj Sudan|sl Sierra Leone|sm San Marino|sn Sint Maarten|
      |snc Saskatchewan|so Somalia|sp Spain|sq Eswatini|sr Suriname|ss Western Sahara|st Saint Martin|stk Scotland|
      |su Saudi Arabia|sw Sweden|sx Namibia|sy Syria|sz Switzerland|ta Tajikistan|tc Turks and Caicos Islands|tg Togo|
      |th Thailand|ti Tunisia|tk Turkmenistan|tl Tokelau|tma Tasmania|tnu Tennessee|to Tonga|tr Trinidad and Tobago|
      |ts United Arab Emirates|tu Türkiye|tv Tuvalu|txu Texas|tz Tanzania|ua Egypt|ug Uganda|un Ukraine|
      |up U.S. Outlying Islands|ur Soviet Union|utu Utah|uv Burkina Faso|uy Uruguay|uz Uzbekistan|vau Virginia|
      |vb British Virgin Islands|vc Vatican City|ve Venezuela|vi U.S. Virgin Islands|vm Vietnam|vp Various places|
      |vra Victoria|vtu Vermont|wau Washington (State)|wea Western Australia|wf Wallis and Futuna|wiu Wisconsin|
      |wj West Bank of the Jordan River|wlk Wales|ws Samoa|wvu West Virginia|wyu Wyoming|xa Christmas Island|
      |xb Cocos (Keeling) Islands|xc Maldives|xd Saint Kitts and Nevis|xe Marshall Islands|
      |xga Coral Sea Islands Territory|xh Niue|xj Saint Helena|xk Saint Lucia|xl Saint Pierre and Miquelon|
      |xm Saint Vincent and Grenadines|xn North Macedonia|xna New South Wales|xo Slovakia|xoa Northern Territory|
      |xr Czechia|xra South Australia|xs South Georgia and South Sandwich Islands|xv Slovenia|xxc Canada|
      |xxk United Kingdom|xxu United States|ye Yemen|ykc Yukon Territory|yu Yugoslavia|za Zambia|
    """)
    ("http://id.loc.gov/vocabulary/iso639-2/" """
      |aar Afar|abk Abkhazian|ace Achinese|ach Acoli|ada Adangme|ady Adyghe|afa Afro-Asiatic languages|afh Afrihili|
      |afr Afrikaans|ain Ainu|aka Akan|akk Akkadian|alb Albanian|ale Aleut|alg Algonquian languages|alt Southern Altai|
      |amh Amharic|ang Old English|anp Angika|apa Apache languages|ara Arabic|arc Aramaic|arg Aragonese|arm Armenian|
      |arn Mapudungun|arp Arapaho|art Artificial languages|arw Arawak|asm Assamese|ast Asturian|
      |ath Athapascan languages|aus Australian languages|ava Avaric|ave Avestan|awa Awadhi|aym Aymara|aze Azerbaijani|
      |bad Banda languages|bai Bamileke languages|bak Bashkir|bal Baluchi|bam Bambara|ban Balinese|baq Basque|bas Basa|
      |bat Baltic languages|bej Beja|bel Belarusian|bem Bemba|ben Bengali|ber Berber languages|bho Bhojpuri|
      |bih Bihari languages|bik Bikol|bin Bini|bis Bislama|bla Siksika|bnt Bantu (Other)|bos Bosnian|bra Braj|
      |bre Breton|btk Batak languages|bua Buriat|bug Buginese|bul Bulgarian|bur Burmese|byn Blin|cad Caddo|
      |cai Central American Indian languages|car Galibi Carib|cat Catalan|cau Caucasian languages|ceb Cebuano|
      |cel Celtic languages|cha Chamorro|chb Chibcha|che Chechen|chg Chagatai|chi Chinese|chk Chuukese|chm Mari|
      |chn Chinook jargon|cho Choctaw|chp Chipewyan|chr Cherokee|chu Church Slavic|chv Chuvash|chy Cheyenne|
      |cmc Chamic languages|cnr Montenegrin|cop Coptic|cor Cornish|cos Corsican|cpe Creoles and pidgins, English based|
      |cpf Creoles and pidgins, French-based|cpp Creoles and pidgins, Portuguese-based|cre Cree|crh Crimean Tatar|
      |crp Creoles and pidgins|csb Kashubian|cus Cushitic languages|cze Czech|dak Dakota|dan Danish|dar Dargwa|
    """)
    ("http://id.loc.gov/vocabulary/iso639-2/" """
      |day Land Dayak languages|del Delaware|den Slave (Athapascan)|dgr Dogrib|din Dinka|div Divehi|doi Dogri|
      |dra Dravidian languages|dsb Lower Sorbian|dua Duala|dum Middle Dutch|dut Dutch|dyu Dyula|dzo Dzongkha|efi Efik|
      |egy Egyptian|eka Ekajuk|elx Elamite|eng English|enm Middle English|epo Esperanto|est Estonian|ewe Ewe|ewo Ewondo|
      |fan Fang|fao Faroese|fat Fanti|fij Fijian|fil Filipino|fin Finnish|fiu Finno-Ugrian languages|fon Fon|fre French|
      |frm Middle French|fro Old French|frr Northern Frisian|frs Eastern Frisian|fry Western Frisian|ful Fulah|
      |fur Friulian|gaa Ga|gay Gayo|gba Gbaya|gem Germanic languages|geo Georgian|ger German|gez Geez|gil Gilbertese|
      |gla Scottish Gaelic|gle Irish|glg Galician|glv Manx|gmh Middle High German|goh Old High German|gon Gondi|
      |gor Gorontalo|got Gothic|grb Grebo|grc Ancient Greek|gre Greek|grn Guarani|gsw Swiss German|guj Gujarati|
      |gwi Gwich'in|hai Haida|hat Haitian|hau Hausa|haw Hawaiian|heb Hebrew|her Herero|hil Hiligaynon|
      |him Himachali languages|hin Hindi|hit Hittite|hmn Hmong|hmo Hiri Motu|hrv Croatian|hsb Upper Sorbian|
      |hun Hungarian|hup Hupa|iba Iban|ibo Igbo|ice Icelandic|ido Ido|iii Sichuan Yi|ijo Ijo languages|iku Inuktitut|
      |ile Interlingue|ilo Iloko|ina Interlingua|inc Indic languages|ind Indonesian|ine Indo-European languages|
      |inh Ingush|ipk Inupiaq|ira Iranian languages|iro Iroquoian languages|ita Italian|jav Javanese|jbo Lojban|
      |jpn Japanese|jpr Judeo-Persian|jrb Judeo-Arabic|kaa Kara-Kalpak|kab Kabyle|kac Kachin|kal Kalaallisut|kam Kamba|
      |kan Kannada|kar Karen languages|kas Kashmiri|kau Kanuri|kaw Kawi|kaz Kazakh|kbd Kabardian|kha Khasi|
    """)
    ("http://id.loc.gov/vocabulary/iso639-2/" """
      |khi Khoisan languages|khm Khmer|kho Khotanese|kik Kikuyu|kin Kinyarwanda|kir Kirghiz|kmb Kimbundu|kok Konkani|
      |kom Komi|kon Kongo|kor Korean|kos Kosraean|kpe Kpelle|krc Karachay-Balkar|krl Karelian|kro Kru languages|
      |kru Kurukh|kua Kuanyama|kum Kumyk|kur Kurdish|kut Kutenai|lad Ladino|lah Lahnda|lam Lamba|lao Lao|lat Latin|
      |lav Latvian|lez Lezghian|lim Limburgan|lin Lingala|lit Lithuanian|lol Mongo|loz Lozi|ltz Luxembourgish|
      |lua Luba-Lulua|lub Luba-Katanga|lug Ganda|lui Luiseno|lun Lunda|luo Luo (Kenya and Tanzania)|lus Lushai|
      |mac Macedonian|mad Madurese|mag Magahi|mah Marshallese|mai Maithili|mak Makasar|mal Malayalam|man Mandingo|
      |mao Maori|map Austronesian languages|mar Marathi|mas Masai|may Malay|mdf Moksha|mdr Mandar|men Mende|
      |mga Middle Irish|mic Mi'kmaq|min Minangkabau|mis Uncoded languages|mkh Mon-Khmer languages|mlg Malagasy|
      |mlt Maltese|mnc Manchu|mni Manipuri|mno Manobo languages|moh Mohawk|mon Mongolian|mos Mossi|
      |mul Multiple languages|mun Munda languages|mus Creek|mwl Mirandese|mwr Marwari|myn Mayan languages|myv Erzya|
      |nah Nahuatl languages|nai North American Indian languages|nap Neapolitan|nau Nauru|nav Navajo|nbl South Ndebele|
      |nde North Ndebele|ndo Ndonga|nds Low German|nep Nepali|new Nepal Bhasa|nia Nias|nic Niger-Kordofanian languages|
      |niu Niuean|nno Norwegian Nynorsk|nob Norwegian Bokmål|nog Nogai|non Old Norse|nor Norwegian|nqo N'Ko|nso Pedi|
      |nub Nubian languages|nwc Classical Newari|nya Chichewa|nym Nyamwezi|nyn Nyankole|nyo Nyoro|nzi Nzima|oci Occitan|
      |oji Ojibwa|ori Oriya|orm Oromo|osa Osage|oss Ossetian|ota Ottoman Turkish|oto Otomian languages|
    """)
    ("http://id.loc.gov/vocabulary/iso639-2/" """
      |paa Papuan languages|pag Pangasinan|pal Pahlavi|pam Pampanga|pan Panjabi|pap Papiamento|pau Palauan|
      |peo Old Persian|per Persian|phi Philippine languages|phn Phoenician|pli Pali|pol Polish|pon Pohnpeian|
      |por Portuguese|pra Prakrit languages|pro Old Provençal|pus Pushto|que Quechua|raj Rajasthani|rap Rapanui|
      |rar Rarotongan|roa Romance languages|roh Romansh|rom Romany|rum Romanian|run Rundi|rup Aromanian|rus Russian|
      |sad Sandawe|sag Sango|sah Yakut|sai South American Indian (Other)|sal Salishan languages|sam Samaritan Aramaic|
      |san Sanskrit|sas Sasak|sat Santali|scn Sicilian|sco Scots|sel Selkup|sem Semitic languages|sga Old Irish|
      |sgn Sign Languages|shn Shan|sid Sidamo|sin Sinhala|sio Siouan languages|sit Sino-Tibetan languages|
      |sla Slavic languages|slo Slovak|slv Slovenian|sma Southern Sami|sme Northern Sami|smi Sami languages|
      |smj Lule Sami|smn Inari Sami|smo Samoan|sms Skolt Sami|sna Shona|snd Sindhi|snk Soninke|sog Sogdian|som Somali|
      |son Songhai languages|sot Sotho, Southern|spa Spanish|srd Sardinian|srn Sranan Tongo|srp Serbian|srr Serer|
      |ssa Nilo-Saharan languages|ssw Swati|suk Sukuma|sun Sundanese|sus Susu|sux Sumerian|swa Swahili|swe Swedish|
      |syc Classical Syriac|syr Syriac|tah Tahitian|tai Tai languages|tam Tamil|tat Tatar|tel Telugu|tem Timne|
      |ter Tereno|tet Tetum|tgk Tajik|tgl Tagalog|tha Thai|tib Tibetan|tig Tigre|tir Tigrinya|tiv Tiv|tkl Tokelau|
      |tlh Klingon|tli Tlingit|tmh Tamashek|tog Tonga (Nyasa)|ton Tonga (Tonga Islands)|tpi Tok Pisin|tsi Tsimshian|
      |tsn Tswana|tso Tsonga|tuk Turkmen|tum Tumbuka|tup Tupi languages|tur Turkish|tut Altaic languages|tvl Tuvalu|
    """)
    ("http://id.loc.gov/vocabulary/iso639-2/" """
      |twi Twi|tyv Tuvinian|udm Udmurt|uga Ugaritic|uig Uighur|ukr Ukrainian|umb Umbundu|und Undetermined|urd Urdu|
      |uzb Uzbek|vai Vai|ven Venda|vie Vietnamese|vol Volapük|vot Votic|wak Wakashan languages|wal Walamo|war Waray|
      |was Washo|wel Welsh|wen Sorbian languages|wln Walloon|wol Wolof|xal Kalmyk|xho Xhosa|yao Yao|yap Yapese|
      |yid Yiddish|yor Yoruba|ypk Yupik languages|zap Zapotec|zbl Blissymbols|zen Zenaga|
      |zgh Standard Moroccan Tamazight|zha Zhuang|znd Zande languages|zul Zulu|zun Zuni|zxx No linguistic content|
      |zza Zaza|
    """)
    ("http://id.loc.gov/vocabulary/relators/" """
      |abr abridger|acp art copyist|act actor|adi art director|adp adapter|aft author of afterword, colophon, etc.|
      |anc announcer|anl analyst|anm animator|ann annotator|ant bibliographic antecedent|ape appellee|apl appellant|
      |app applicant|aqt author in quotations or text abstracts|arc architect|ard artistic director|arr arranger|
      |art artist|asg assignee|asn associated name|ato autographer|att attributed name|auc auctioneer|
      |aud author of dialog|aue audio engineer|aui author of introduction, etc.|aup audio producer|aus screenwriter|
      |aut author|bdd binding designer|bjd bookjacket designer|bka book artist|bkd book designer|bkp book producer|
      |blw blurb writer|bnd binder|bpd bookplate designer|brd broadcaster|brl braille embosser|bsl bookseller|
      |cad casting director|cas caster|ccp conceptor|chr choreographer|cli client|cll calligrapher|clr colorist|
      |clt collotyper|cmm commentator|cmp composer|cmt compositor|cnd conductor|cng cinematographer|cns censor|
      |coe contestant-appellee|col collector|com compiler|con conservator|cop camera operator|cor collection registrar|
      |cos contestant|cot contestant-appellant|cou court governed|cov cover designer|cpc copyright claimant|
      |cpe complainant-appellee|cph copyright holder|cpl complainant|cpt complainant-appellant|cre creator|
      |crp correspondent|crr corrector|crt court reporter|csl consultant|csp consultant to a project|
      |cst costume designer|ctb contributor|cte contestee-appellee|ctg cartographer|ctr contractor|cts contestee|
      |ctt contestee-appellant|cur curator|cwt commentator for written text|dbd dubbing director|dbp distribution place|
    """)
    ("http://id.loc.gov/vocabulary/relators/" """
      |dfd defendant|dfe defendant-appellee|dft defendant-appellant|dgc degree committee member|
      |dgg degree granting institution|dgs degree supervisor|dis dissertant|djo DJ|dln delineator|dnc dancer|dnr donor|
      |dpc depicted|dpt depositor|drm draftsman|drt director|dsr designer|dst distributor|dtc data contributor|
      |dte dedicatee|dtm data manager|dto dedicator|dub dubious author|edc editor of compilation|edd editorial director|
      |edm editor of moving image work|edt editor|egr engraver|elg electrician|elt electrotyper|eng engineer|
      |enj enacting jurisdiction|etr etcher|evp event place|exp expert|fac facsimilist|fds film distributor|
      |fld field director|flm film editor|fmd film director|fmk filmmaker|fmo former owner|fmp film producer|fnd funder|
      |fon founder|fpy first party|frg forger|gdv game developer|gis geographic information specialist|
      |his host institution|hnr honoree|hst host|ill illustrator|ilu illuminator|ins inscriber|inv inventor|
      |isb issuing body|itr instrumentalist|ive interviewee|ivr interviewer|jud judge|jug jurisdiction governed|
      |lbr laboratory|lbt librettist|ldr laboratory director|led lead|lee libelee-appellee|lel libelee|len lender|
      |let libelee-appellant|lgd lighting designer|lie libelant-appellee|lil libelant|lit libelant-appellant|
      |lsa landscape architect|lse licensee|lso licensor|ltg lithographer|ltr letterer|lyr lyricist|mcp music copyist|
      |mdc metadata contact|med medium|mfp manufacture place|mfr manufacturer|mka makeup artist|mod moderator|
      |mon monitor|mrb marbler|mrk markup editor|msd musical director|mte metal engraver|mtk minute taker|
    """)
    ("http://id.loc.gov/vocabulary/relators/" """
      |mup music programmer|mus musician|mxe mixing engineer|nan news anchor|nrt narrator|onp onscreen participant|
      |opn opponent|org originator|orm organizer|osp onscreen presenter|oth other|own owner|pad place of address|
      |pan panelist|pat patron|pbd publisher director|pbl publisher|pdr project director|pfr proofreader|
      |pht photographer|plt platemaker|pma permitting agency|pmn production manager|pop printer of plates|
      |ppm papermaker|ppt puppeteer|pra praeses|prc process contact|prd production personnel|pre presenter|
      |prf performer|prg programmer|prm printmaker|prn production company|pro producer|prp production place|
      |prs production designer|prt printer|prv provider|pta patent applicant|pte plaintiff-appellee|ptf plaintiff|
      |pth patent holder|ptt plaintiff-appellant|pup publication place|rap rapporteur|rbr rubricator|rcd recordist|
      |rce recording engineer|rcp addressee|rdd radio director|red redaktor|ren renderer|res researcher|rev reviewer|
      |rpc radio producer|rps repository|rpt reporter|rpy responsible party|rse respondent-appellee|rsg restager|
      |rsp respondent|rsr restorationist|rst respondent-appellant|rth research team head|rtm research team member|
      |rxa remix artist|sad scientific advisor|sce scenarist|scl sculptor|scr scribe|sde sound engineer|
      |sds sound designer|sec secretary|sfx special effects provider|sgd stage director|sgn signer|sht supporting host|
      |sll seller|sng singer|spk speaker|spn sponsor|spy second party|srv surveyor|std set designer|stg setting|
      |stl storyteller|stm stage manager|stn standards body|str stereotyper|swd software developer|
    """)
    ("http://id.loc.gov/vocabulary/relators/" """
      |tad technical advisor|tau television writer|tcd technical director|tch teacher|ths thesis advisor|
      |tld television director|tlg television guest|tlh television host|tlp television producer|trc transcriber|
      |trl translator|tyd type designer|tyg typographer|uvp university place|vac voice actor|vdg videographer|
      |vfx visual effects provider|wac writer of added commentary|wal writer of added lyrics|
      |wam writer of accompanying material|wat writer of added text|wdc woodcutter|wde wood engraver|
      |wfs writer of film story|wft writer of intertitles|win writer of introduction|wit witness|wpr writer of preface|
      |wst writer of supplementary textual content|wts writer of television story|
    """)
    ("http://lexvo.org/id/iso639-3/" """
      |aae Arbëreshë Albanian|aao Algerian Saharan Arabic|aat Arvanitika Albanian|abh Tajiki Arabic|abv Baharna Arabic|
      |acm Mesopotamian Arabic|acq Ta'izzi-Adeni Arabic|acw Hijazi Arabic|acx Omani Arabic|acy Cypriot Arabic|
      |adf Dhofari Arabic|aeb Tunisian Arabic|aec Saidi Arabic|afb Gulf Arabic|aii Assyrian Neo-Aramaic|
      |aju Judeo-Moroccan Arabic|aln Gheg Albanian|als Tosk Albanian|apc Levantine Arabic|apd Sudanese Arabic|
      |arb Standard Arabic|arq Algerian Arabic|ars Najdi Arabic|ary Moroccan Arabic|arz Egyptian Arabic|
      |auz Uzbeki Arabic|avl Eastern Egyptian Bedawi Arabic|ayc Southern Aymara|ayh Hadrami Arabic|ayl Libyan Arabic|
      |ayn Sanaani Arabic|ayp North Mesopotamian Arabic|ayr Central Aymara|azb South Azerbaijani|azj North Azerbaijani|
      |bcc Southern Balochi|bcl Central Bikol|bdt Bokoto|bgn Western Balochi|bgp Eastern Balochi|bgq Bagri|
      |bhr Bara Malagasy|bjn Banjar|bln Southern Catanduanes Bikol|bmm Northern Betsimisaraka Malagasy|
      |btj Bacanese Malay|bto Rinconada Bikol|bve Berau Malay|bvu Bukit Malay|bxm Mongolia Buriat|bxr Russia Buriat|
      |bxu China Buriat|bzc Southern Betsimisaraka Malagasy|cdo Min Dong Chinese|ciw Chippewa|cjy Jinyu Chinese|
      |ckb Central Kurdish|cld Chaldean Neo-Aramaic|cls Classical Sanskrit|cmn Mandarin Chinese|
      |cnp Northern Ping Chinese|coa Cocos Islands Malay|cpx Pu-Xian Chinese|cqd Chuanqiandian Cluster Miao|
      |crj Southern East Cree|crk Plains Cree|crl Northern East Cree|crm Moose Cree|csp Southern Ping Chinese|
      |csw Swampy Cree|cts Northern Catanduanes Bikol|cwd Woods Cree|czh Huizhou Chinese|czo Min Zhong Chinese|
    """)
    ("http://lexvo.org/id/iso639-3/" """
      |dgo Dogri (individual language)|dhd Dhundari|dib South Central Dinka|dik Southwestern Dinka|
      |dip Northeastern Dinka|diq Dimli (individual language)|diw Northwestern Dinka|dks Southeastern Dinka|dty Dotyali|
      |dup Duano|ekk Standard Estonian|emk Eastern Maninkakan|esg Aheri Gondi|esi North Alaskan Inupiatun|
      |esk Northwest Alaska Inupiatun|fbl West Albay Bikol|ffm Maasina Fulfulde|fub Adamawa Fulfulde|fuc Pulaar|
      |fue Borgu Fulfulde|fuf Pular|fuh Western Niger Fulfulde|fui Bagirmi Fulfulde|fuq Central-Eastern Niger Fulfulde|
      |fuv Nigerian Fulfulde|gan Gan Chinese|gax Borana-Arsi-Guji Oromo|gaz West Central Oromo|gbo Northern Grebo|
      |gbp Gbaya-Bossangoa|gbq Gbaya-Bozoum|gda Gade Lohar|gec Gboloo Grebo|gju Gujari|gkp Guinea Kpelle|
      |gmm Gbaya-Mbodomo|gno Northern Gondi|gnw Western Bolivian Guaraní|gom Goan Konkani|grj Southern Grebo|
      |grv Central Grebo|gry Barclayville Grebo|gso Southwest Gbaya|gug Paraguayan Guaraní|gui Eastern Bolivian Guaraní|
      |gun Mbyá Guaraní|gya Northwest Gbaya|hae Eastern Oromo|hak Hakka Chinese|hax Southern Haida|hbs Serbo-Croatian|
      |hdn Northern Haida|hea Northern Qiandong Miao|hji Haji|hma Southern Mashan Hmong|hmc Central Huishui Hmong|
      |hmd Large Flowery Miao|hme Eastern Huishui Hmong|hmg Southwestern Guiyang Hmong|hmh Southwestern Huishui Hmong|
      |hmi Northern Huishui Hmong|hmj Ge|hml Luopohe Hmong|hmm Central Mashan Hmong|hmp Northern Mashan Hmong|
      |hmq Eastern Qiandong Miao|hms Southern Qiandong Miao|hmw Western Mashan Hmong|hmy Southern Guiyang Hmong|
      |hmz Hmong Shua|hnd Southern Hindko|hnj Hmong Njua|hnm Hainanese|hno Northern Hindko|hoj Hadothi|hrm Horned Miao|
    """)
    ("http://lexvo.org/id/iso639-3/" """
      |hsn Xiang Chinese|huj Northern Guiyang Hmong|ike Eastern Canadian Inuktitut|ikt Inuinnaqtun|jak Jakun|jat Jakati|
      |jax Jambi Malay|jye Judeo-Yemeni Arabic|kby Manga Kanuri|khk Halh Mongolian|kiu Kirmanjki (individual language)|
      |kmr Northern Kurdish|knc Central Kanuri|kng Koongo|knn Konkani (individual language)|koi Komi-Permyak|
      |kpv Komi-Zyrian|krt Tumari Kanuri|kvb Kubu|kvr Kerinci|kwy San Salvador Kongo|kxd Brunei|lbl Libon Bikol|
      |lce Loncong|lcf Lubu|ldi Laari|liw Col|ltg Latgalian|luh Leizhou Chinese|lvs Standard Latvian|
      |lzh Literary Chinese|max North Moluccan Malay|meo Kedah Malay|mfa Pattani Malay|mfb Bangka|mhr Eastern Mari|
      |mku Konyanka Maninka|mlq Western Maninkakan|mmr Western Xiangxi Miao|mnk Mandinka|mnp Min Bei Chinese|
      |mqg Kota Bangun Kutai Malay|mrj Western Mari|msc Sankaran Maninka|msh Masikoro Malagasy|msi Sabah Malay|
      |mtr Mewari|mui Musi|mup Malvi|muq Eastern Xiangxi Miao|mve Marwari (Pakistan)|mvf Peripheral Mongolian|
      |mwk Kita Maninkakan|mww Hmong Daw|nan Min Nan Chinese|nhd Chiripá|npi Nepali (individual language)|
      |ojb Northwestern Ojibwa|ojc Central Ojibwa|ojg Eastern Ojibwa|ojs Severn Ojibwa|ojw Western Ojibwa|orc Orma|
      |orn Orang Kanaq|ors Orang Seletar|ory Odia|otw Ottawa|pbt Southern Pashto|pbu Northern Pashto|pel Pekal|
      |pes Iranian Persian|pga Sudanese Creole Arabic|phr Pahari-Potwari|plt Plateau Malagasy|pnb Western Panjabi|
      |prs Dari|pse Central Malay|pst Central Pashto|qub Huallaga Huánuco Quechua|qud Calderón Highland Quichua|
      |quf Lambayeque Quechua|qug Chimborazo Highland Quichua|quh South Bolivian Quechua|quk Chachapoyas Quechua|
    """)
    ("http://lexvo.org/id/iso639-3/" """
      |qul North Bolivian Quechua|qup Southern Pastaza Quechua|qur Yanahuanca Pasco Quechua|
      |qus Santiago del Estero Quichua|quw Tena Lowland Quichua|qux Yauyos Quechua|quy Ayacucho Quechua|
      |quz Cusco Quechua|qva Ambo-Pasco Quechua|qvc Cajamarca Quechua|qve Eastern Apurímac Quechua|
      |qvh Huamalíes-Dos de Mayo Huánuco Quechua|qvi Imbabura Highland Quichua|qvj Loja Highland Quichua|
      |qvl Cajatambo North Lima Quechua|qvm Margos-Yarowilca-Lauricocha Quechua|qvn North Junín Quechua|
      |qvo Napo Lowland Quechua|qvp Pacaraos Quechua|qvs San Martín Quechua|qvw Huaylla Wanca Quechua|
      |qvz Northern Pastaza Quichua|qwa Corongo Ancash Quechua|qwc Classical Quechua|qwh Huaylas Ancash Quechua|
      |qws Sihuas Ancash Quechua|qxa Chiquián Ancash Quechua|qxc Chincha Quechua|qxh Panao Huánuco Quechua|
      |qxl Salasaca Highland Quichua|qxn Northern Conchucos Ancash Quechua|qxo Southern Conchucos Ancash Quechua|
      |qxp Puno Quechua|qxr Cañar Highland Quichua|qxt Santa Ana de Tusi Pasco Quechua|qxu Arequipa-La Unión Quechua|
      |qxw Jauja Wanca Quechua|rbl Miraya Bikol|rmc Carpathian Romani|rmf Kalo Finnish Romani|rml Baltic Romani|
      |rmn Balkan Romani|rmo Sinte Romani|rmw Welsh Romani|rmy Vlax Romani|rwr Marwari (India)|scs North Slavey|
      |sdc Sassarese Sardinian|sdh Southern Kurdish|sdn Gallurese Sardinian|sfm Small Flowery Miao|shu Chadian Arabic|
      |sjc Shaojiang Chinese|skg Sakalava Malagasy|skr Saraiki|spv Sambalpuri|src Logudorese Sardinian|
      |sro Campidanese Sardinian|ssh Shihhi Arabic|swc Congo Swahili|swh Swahili (individual language)|swv Shekhawati|
    """)
    ("http://lexvo.org/id/iso639-3/" """
      |taq Tamasheq|tdx Tandroy-Mahafaly Malagasy|thv Tahaggart Tamahaq|thz Tayart Tamajeq|tkg Tesaka Malagasy|
      |tmw Temuan|ttq Tawallammat Tamajaq|txy Tanosy Malagasy|ubl Buhi'non Bikol|umu Munsee|unm Unami|urk Urak Lawoi'|
      |uzn Northern Uzbek|uzs Southern Uzbek|vkk Kaur|vkt Tenggarong Kutai Malay|vro Võro|vsn Vedic Sanskrit|wbr Wagdi|
      |wry Merwari|wsg Adilabad Gondi|wuu Wu Chinese|xhe Khetrani|xmm Manado Malay|xmv Antankarana Malagasy|
      |xmw Tsimihety Malagasy|xnr Kangri|xpe Liberia Kpelle|xsl South Slavey|ydd Eastern Yiddish|yhd Judeo-Iraqi Arabic|
      |yih Western Yiddish|yud Judeo-Tripolitanian Arabic|yue Yue Chinese|zaa Sierra de Juárez Zapotec|
      |zab Western Tlacolula Valley Zapotec|zac Ocotlán Zapotec|zad Cajonos Zapotec|zae Yareni Zapotec|
      |zaf Ayoquesco Zapotec|zai Isthmus Zapotec|zam Miahuatlán Zapotec|zao Ozolotepec Zapotec|zaq Aloápam Zapotec|
      |zar Rincón Zapotec|zas Santo Domingo Albarradas Zapotec|zat Tabaa Zapotec|zav Yatzachi Zapotec|zaw Mitla Zapotec|
      |zax Xadani Zapotec|zca Coatecas Altas Zapotec|zcd Las Delicias Zapotec|zch Central Hongshuihe Zhuang|
      |zeh Eastern Hongshuihe Zhuang|zgb Guibei Zhuang|zgm Minz Zhuang|zgn Guibian Zhuang|zhd Dai Zhuang|
      |zhn Nong Zhuang|zlj Liujiang Zhuang|zlm Malay (individual language)|zln Lianshan Zhuang|zlq Liuqian Zhuang|
      |zmi Negeri Sembilan Malay|zoo Asunción Mixtepec Zapotec|zpa Lachiguiri Zapotec|zpb Yautepec Zapotec|
      |zpc Choapan Zapotec|zpd Southeastern Ixtlán Zapotec|zpe Petapa Zapotec|zpf San Pedro Quiatoni Zapotec|
      |zpg Guevea De Humboldt Zapotec|zph Totomachapan Zapotec|zpi Santa María Quiegolani Zapotec|
    """)
    ("http://lexvo.org/id/iso639-3/" """
      |zpj Quiavicuzas Zapotec|zpk Tlacolulita Zapotec|zpl Lachixío Zapotec|zpm Mixtepec Zapotec|
      |zpn Santa Inés Yatzechi Zapotec|zpo Amatlán Zapotec|zpp El Alto Zapotec|zpq Zoogocho Zapotec|
      |zpr Santiago Xanica Zapotec|zps Coatlán Zapotec|zpt San Vicente Coatlán Zapotec|zpu Yalálag Zapotec|
      |zpv Chichicapan Zapotec|zpw Zaniza Zapotec|zpx San Baltazar Loxicha Zapotec|zpy Mazaltepec Zapotec|
      |zpz Texmelucan Zapotec|zqe Qiubei Zhuang|zsm Standard Malay|zsr Southern Rincon Zapotec|zte Elotepec Zapotec|
      |ztg Xanaguía Zapotec|ztl Lapaguía-Guivini Zapotec|ztm San Agustín Mixtepec Zapotec|
      |ztn Santa Catarina Albarradas Zapotec|ztp Loxicha Zapotec|ztq Quioquitani-Quierí Zapotec|zts Tilquiapan Zapotec|
      |ztt Tejalapan Zapotec|ztu Güilá Zapotec|ztx Zaachila Zapotec|zty Yatee Zapotec|zyb Yongbei Zhuang|
      |zyg Yang Zhuang|zyj Youjiang Zhuang|zyn Yongnan Zhuang|zzj Zuojiang Zhuang|
    """)
    ("https://w3id.org/frbrgraph/roles/" """
      |art-editor art editor|author-of-abstract author of abstract|author-of-exhibition author of exhibition|
      |chair-of-editorial-council chair of editorial council|choral-director choral director|
      |circus-performer circus performer|co-mentor co-mentor|comedian comedian|
      |composer-of-adapted-work composer of adapted work|continuator continuator|
      |corresponding-author corresponding author|discussant discussant|
      |editor-in-chief-and-managing-editor editor in chief and managing editor|editor-in-chief editor in chief|
      |field-editor field editor|formerly-attributed-author formerly attributed author|
      |graphic-technician graphic technician|guest-editor guest editor|impresario impresario|
      |language-editor language editor|legacy-holder legacy holder|managing-editor managing editor|
      |member-of-editorial-board member of editorial board|member-of-editorial-council member of editorial council|
      |mime mime|music-producer music producer|name-in-a-manuscript-note name in a manuscript note|
      |peer-reviewer peer reviewer|record-producer record producer|research-collaborator research collaborator|
      |signer-of-a-manuscript-note signer of a manuscript note|stunt-performer stunt performer|
      |technical-editor technical editor|translation-editor translation editor|
      |translator-of-abstract translator of abstract|
    """)
    ("https://w3id.org/frbrgraph/typology/" """
      |1.01 Original scientific article|1.02 Review article|1.03 Short scientific article|1.04 Professional article|
      |1.05 Popular article|1.06 Published scientific conference contribution (invited lecture)|
      |1.07 Published professional conference contribution (invited lecture)|
      |1.08 Published scientific conference contribution|1.09 Published professional conference contribution|
      |1.12 Published scientific conference contribution abstract|
      |1.13 Published professional conference contribution abstract|1.16 Scientific chapter in a monograph|
      |1.17 Professional chapter in a monograph|1.18 Entry in a dictionary or encyclopaedia|
      |1.19 Review, book review, critique|1.20 Preface, afterword|1.21 Polemic, discussion, commentary|1.22 Interview|
      |1.23 Artistic work|1.24 Bibliography, index|1.25 Other component parts|1 Articles and other component parts|
      |2.01 Scientific monograph|2.02 Professional monograph|2.03 Reviewed university textbook|
      |2.04 Reviewed school textbook|2.05 Other educational material|
      |2.06 Dictionary, encyclopaedia, lexicon, manual, atlas, map|2.07 Bibliography|2.08 Doctoral dissertation|
      |2.09 Master's thesis|2.10 Specialist thesis|2.11 Undergraduate thesis|2.12 Final research report|
      |2.13 Treatise, preliminary study, study|2.14 Project documentation|2.15 Expertise, arbitration decision|
      |2.16 Artistic work|2.17 Exhibition catalogue|2.18 Scientific film, sound or video publication|
    """)
    ("https://w3id.org/frbrgraph/typology/" """
      |2.19 Radio or television broadcast|2.20 Research data|2.21 Software|2.22 New variety|2.23 Patent application|
      |2.24 Patent|2.25 Other monographs and other completed works|2 Monographs and other completed works|
      |3.10 Artistic performance|3.11 Radio or television event|3.12 Exhibition|
      |3.14 Invited lecture at a foreign university|3.15 Unpublished conference contribution|
      |3.16 Unpublished invited conference lecture|3.25 Other performed works|3 Performed works (events)|
    """)
    ("https://w3id.org/frbrgraph/yee-relators/" """
      |architect architect|artist artist|author author|cartographer cartographer|choreographer choreographer|
      |collector collector|compiler compiler|composer composer|dissertant dissertant|editor editor|engraver engraver|
      |etcher etcher|jurisdiction jurisdiction|landscape-architect landscape architect|librettist librettist|
      |lithographer lithographer|lyricist lyricist|novelist novelist|painter painter|
      |person-or-body-bringing-the-action person or body bringing the action|
      |person-or-body-prosecuted person or body prosecuted|photographer photographer|playwright playwright|poet poet|
      |programmer programmer|reviewer reviewer|sculptor sculptor|wood-engraver wood-engraver|woodcutter woodcutter|
    """)
  }
  ?code tmp:used true .
  FILTER (STRSTARTS(STR(?code), ?namespace))
  BIND (STRBEFORE(STRAFTER(?list, CONCAT("|", STRAFTER(STR(?code), ?namespace), " ")), "|") AS ?found)
  FILTER (?found != "")
  FILTER NOT EXISTS { ?code rdfs:label ?stated FILTER (LANG(?stated) = "en") }
  BIND (STRLANG(?found, "en") AS ?label)
} ;

DELETE WHERE { ?code tmp:used ?used }
