/** What a column can mean, and the headers that say so. */
import { LIMITS } from '../../scenario/schema';
import { duplexIn, generationOf } from '../carriers';
import {
  ANGLE,
  BANDWIDTH,
  FREQUENCY,
  GAIN,
  HERTZ,
  LENGTH,
  LEVEL,
  LOSS,
  POWER,
  RATE,
  SHARE,
  TILT,
  type Units,
} from './units';

export const ROLES = ['sites', 'users', 'areas', 'boundary', 'measurements'] as const;
export type Role = (typeof ROLES)[number];

export interface FieldInfo {
  label: string;
  roles: readonly Role[];
  /** Matched against `headerKey`, the surest first. */
  headers: readonly RegExp[];
  units?: Units;
  /** Makes it a number. Inclusive, in the first unit. */
  range?: readonly [number, number];
  /** A value outside this is read, and pointed out. */
  usual?: readonly [number, number];
  /** For a header that may mean other things too: some of the column's values must pass. */
  fits?: (text: string) => boolean;
  /** Recognised only where the import is carrier by carrier, or gives equipment. */
  needs?: 'carriers' | 'equipment';
}

const BOTH = ['sites', 'users'] as const;
const SITES = ['sites'] as const;
const USERS = ['users'] as const;
const MEASUREMENTS = ['measurements'] as const;
const DEMAND = ['users', 'areas'] as const;
const NAMED = [...BOTH, 'areas'] as const;
const ALL = ROLES;

const whole = (...patterns: string[]): RegExp[] => patterns.map((pattern) => new RegExp(`^(${pattern})$`));
const OWNER = '(site|cell|user|ue|tx|bs|gps|geo|wgs84|pos|point|coord)?';
const DEGREES = '(wgs|dec|decimal|dd|dms|\\d+)*';
const SITE =
  '(standort|sito|sitio|emplazamiento|estacion|estacao|stazione|locatie|opstelpunt|stacj[ai]|support)';
const CODE = '(id|code|codigo|codice|cod|kod|nr|no|num|numero|nummer|kennung)';
const CELL = '(zellen?|cellule|celda|cella|celula|cel|komork[ai]|sektor|settore|setor)';
const TILTED =
  '(tilt|downtilt|tlt|inclinaison|inclinacion|inclinazione|inclinacao|neigung|absenkung|pochylenie|наклон)';
const MECHANICAL =
  '(mech|meca|mec|mechanical|mechanische?r?|mecanique|mecanic[oa]|meccanic[oa]|mechaniczn[ey])';
const ELECTRICAL =
  '(el|ele|elec|elect|electrical|electric|elektr|elektrische?r?|electrique|el[ec]+tric[oa]|elettric[oa]|elektryczn[ey])';

const PEOPLE =
  '(subscribers|subscriptions|subs|customers|clients|users|sims|connections|abonnes|abonnenten|teilnehmer|kunden|abonados|suscriptores|clientes|usuarios|assinantes|abbonati|utenti|clienti|abonnees|klanten|abonenci|abonentow|абоненты)';

/** The ports of a radio that is called "64T64R", "4x4 MIMO" or "32TRX". */
export function portsNamed(text: string): number | undefined {
  const ports = Number(
    /(?<![\d.])(\d{1,3}) ?(t(r?x)?[ /]?\d+ ?r|t(r|r?x)?(?![a-z])|[x×] ?\d+(?![\dx×]))/i.exec(text)?.[1],
  );
  return ports >= 1 && ports <= LIMITS.antennas ? ports : undefined;
}

export const namesRoofAntenna = (text: string): boolean =>
  /roof|cpe|fwa|fixed|outdoor|panel|dish|yagi|odu/i.test(text);

const isCount = (text: string): boolean => /^\d[\d\s.,'’]*$/.test(text);

const TABLE = {
  site: {
    label: 'Site id',
    roles: SITES,
    headers: whole(
      'site(id|code|no|number|ref)|supid|opref|idstacji',
      'site|(station|tower|mast|bs|bts|enodeb|enb|gnodeb|gnb|standort)(id|code)?',
      'id|code|ref',
      `${SITE}${CODE}?|${CODE}(de|del|du|do)?(${SITE}|site)|site${CODE}`,
    ),
  },
  id: {
    label: 'Id',
    roles: DEMAND,
    headers: whole(
      '(user|ue|subscriber|customer|client)(id|no)|user|ue|subscriber|customer|client',
      '(area|zone|place)?id',
    ),
  },
  name: {
    label: 'Name',
    roles: NAMED,
    headers: whole(
      '(site|station|user|enodeb)name',
      'name|nom|nombre|nome|nazwa|label|title',
      'lokalizacja|adrlblieu',
      '(area|zone|place|town|village|district|locality|settlement)name',
      `naam|namn|navn|nimi|nazev|название|bezeichnung|${SITE}na[am]+e?|(nom|nombre|nome|nazwa)(de|del|du|do)?(${SITE}|site)`,
    ),
  },
  cell: {
    label: 'Cell id',
    roles: [...BOTH, ...MEASUREMENTS],
    headers: whole(
      'transmitter(id|name)?',
      '(serving)?cell(id|name)?',
      'sect(or|eur)(id|name|no|number)?',
      `${CELL}(${CODE}|name)?|${CODE}${CELL}|(eutran|utran|nr)cell([ft]dd|[cd]u)?(id|name)?`,
    ),
  },
  latitude: {
    label: 'Latitude',
    roles: ALL,
    headers: whole(
      `${OWNER}lat(itude|itud|itudine)?${DEGREES}n?`,
      'cornbdglat|szer(okosc)?geo.*|breite(ngrad)?|широта',
      'breedte(graad)?|bredde?grad|szerokosc|leveysaste|zemepisnasirka|enlem',
    ),
  },
  longitude: {
    label: 'Longitude',
    roles: ALL,
    headers: whole(
      `${OWNER}(lon|lng|long|longitude|longitud|longitudine)${DEGREES}e?`,
      'cornbdglon|d.?(ugosc)?geo.*|lange(ngrad)?|долгота',
      'laenge(ngrad)?|lengte(graad)?|l[ae]ngde?grad|dlugosc|pituusaste|zemepisnadelka|boylam',
    ),
  },
  position: {
    label: 'Both coordinates',
    roles: ALL,
    headers: whole(
      'lat(itude)?(lon|lng|long|longitude)|coord(s|inates|onnees)|position|gps|wkt|geom(etry)?',
      'koordinaten|coordenadas|coordinate|wspolrzedne',
    ),
  },
  x: {
    label: 'x (east)',
    roles: ALL,
    units: LENGTH,
    headers: whole(`${OWNER}(utm)?(x|east(ing)?)(coord(inate)?|pos|utm)?|rechtswert`, 'ostwert|xkoordinate'),
  },
  y: {
    label: 'y (north)',
    roles: ALL,
    units: LENGTH,
    headers: whole(`${OWNER}(utm)?(y|north(ing)?)(coord(inate)?|pos|utm)?|hochwert`, 'nordwert|ykoordinate'),
  },
  // Elevation and altitude are absent on purpose: registers give the ground's height above the sea under those names.
  height: {
    label: 'Height',
    roles: NAMED,
    units: LENGTH,
    range: [0, 1000],
    usual: [1, 300],
    headers: whole(
      '(tx)?ant(enna)?(height|hgt|ht)(agl)?|aernbaltbas',
      '(user|ue)?height(agl|aboveground)?|agl|hauteur|hohe|altura|wysokosc',
      '(mast|tower|pylon|site|structure|support)height|supnmhaut',
      'hgt|ht|anth|txh|htx|hant|hba|hma|acl|rad(iation)?cent(er|re)|cent(er|re)line|hoehe|altezza|hoogte|hojde?|hoyde|korkeus|vyska|высота',
      '(mast|turm)(hohe|hoehe|hoogte)',
    ),
  },
  seaHeight: { label: 'Height above sea', roles: SITES, units: LENGTH, range: [-500, 9000], headers: [] },
  ground: {
    label: 'Ground level',
    roles: SITES,
    units: LENGTH,
    range: [-500, 9000],
    headers: whole(
      '(ground|terrain)(elevation|elev|altitude|alt|level|height)|(gelande|gelaende|boden)(hohe|hoehe)|cota|maaiveld',
      '(site)?(elevation|elev|altitude?|altitudine)',
    ),
  },
  azimuth: {
    label: 'Azimuth',
    roles: SITES,
    units: ANGLE,
    range: [-360, 360],
    headers: whole(
      '((tx)?ant(enna)?|sector|aernb)?(az|azi|azim|azimuth?|azymut)',
      'bearing|direction|orientation',
      'azimuths|azimute|azimuts|acimut|azm|azth|dir|heading|boresight|(hauptstrahl|abstrahl|aus)?richtung|hsr|orientacion|orientamento|orientacao|direzione|direccion|(hoofdstraal)?richting|riktning|retning|kierunek|suunta|азимут',
    ),
  },
  tilt: {
    label: 'Downtilt',
    roles: SITES,
    units: TILT,
    range: [-90, 90],
    usual: [-10, 20],
    headers: whole(
      'm(ech|echanical)?(down)?tilt',
      '(ant|antenna|total)?(down)?tilt',
      `(m|${MECHANICAL})(ant|antenna)?${TILTED}|${TILTED}(m|${MECHANICAL})|mdt`,
      `${TILTED}|uptilt|elevationangle`,
    ),
  },
  electricalTilt: {
    label: 'Electrical tilt',
    roles: SITES,
    units: TILT,
    range: [-90, 90],
    usual: [-10, 20],
    headers: whole(
      '(additional)?e(lec|lectrical)?(down)?tilt',
      `(e|${ELECTRICAL})(ant|antenna)?${TILTED}|${TILTED}(e|${ELECTRICAL})|edt|ret(tilt)?`,
    ),
  },
  power: {
    label: 'Power',
    roles: SITES,
    units: POWER,
    range: [1e-9, 1e6],
    usual: [0.005, 400],
    headers: whole(
      '(tx|transmit|cell|output)?(power|pwr)|(power)?budget|ptx|puissance|leistung|moc',
      'max(imum)?(tx)?(power|pwr)|pmax',
      'txw|txp|pout|pow|transmissionpower|(sende|ausgangs)leistung|potencia(de)?(transmiss(ao|or))?|potenza|(zend)?vermogen|(ut)?effekt|teho|vykon|мощность',
    ),
  },
  eirp: {
    label: 'EIRP',
    roles: SITES,
    units: POWER,
    range: [1e-9, 1e8],
    usual: [0.005, 100_000],
    headers: whole('eirp|pire|эиим'),
  },
  erp: {
    label: 'ERP',
    roles: SITES,
    units: POWER,
    range: [1e-9, 1e8],
    usual: [0.005, 100_000],
    headers: whole('erp'),
  },
  antennas: {
    label: 'Antenna count',
    roles: SITES,
    range: [1, LIMITS.antennas],
    headers: whole(
      '(n|num|number|numberof|tx|txnumber)?(antennas|ports)|antenna(count|ports)|ntx',
      'n(um|b|o)?(of)?(tx)?ant(ennas|ennes)?|antennenanzahl|anzahlantennen|nombredantennes|numero(de|di)?(antenas|antenne)|liczbaanten',
    ),
  },
  equipment: {
    label: 'Equipment',
    roles: SITES,
    needs: 'equipment',
    fits: (text) => portsNamed(text) !== undefined,
    headers: whole(
      'equipment(type)?|mimo(mode|type|config(uration)?)?|txrx(mode)?|trx|(radio|rru|rrh|aau|ru)(type|model)?|config(uration)?',
    ),
  },
  loss: {
    label: 'Feeder loss',
    roles: SITES,
    units: LOSS,
    range: [0, 60],
    usual: [0, 10],
    headers: whole(
      '(total)?(feeder|feed|cable|line|jumper|transmission|tx)(line)?(loss(es)?|attenuation)',
      'loss(es)?|kabel(dampfung|daempfung|verlust)|pertes?(cable|feeder)?|perdidas?(de)?(cable)?|perdas?(do|no)?(cabo)?',
    ),
  },
  pattern: {
    label: 'Antenna model',
    roles: SITES,
    headers: whole(
      '(tx)?ant(enna)?(model|name|type|pattern)?|pattern',
      'antenn?[ae]n?(typ|modell?)?|(modele?|modelo|modello|type?|tipo)(de?|di)?antenn?[aey]|(antenna|pattern)file',
    ),
  },
  gain: {
    label: 'Antenna gain',
    roles: NAMED,
    units: GAIN,
    range: [-30, 40],
    usual: [-5, 27],
    headers: whole('gain|txg|gtx|gewinn|ganancia|guadagno|ganho|zysk|versterking|усиление'),
  },
  beamwidth: {
    label: 'Beamwidth',
    roles: NAMED,
    units: ANGLE,
    range: [1, 360],
    usual: [20, 360],
    headers: whole(
      '(h|hor|horiz|horizontal|az|azimuth)?beamwidth(h|horizontal)?|hbw|hpbw|ouverture|apertura|o(e)?ffnungswinkel|halbwertsbreite|angulo(de)?meiapotencia',
    ),
  },
  frequency: {
    label: 'Frequency',
    roles: [...SITES, ...MEASUREMENTS],
    units: FREQUENCY,
    range: [30, 1e5],
    usual: [380, 71_000],
    headers: whole(
      '(tx|transmit|carrier|dl)?freq(uency)?|freqband',
      'frq|fc|frequen(ce|z|za|cia|tie)(inicial)?|(start|low(er)?)freq(uency)?|freq(uency)?(start|low)|frecuencia|frekven[sc]e?|czestotliwosc|taajuus|частота',
      '(e|u|nr)?arfcn|bcch|channelnumber',
      '(freq|frequency|frequenz|operating|lte|nr)?band(name|number|indicator)?|band[ae](defrequence|defrecuencia)?|pasmo|диапазон',
    ),
  },
  upperFrequency: {
    label: 'Upper frequency',
    roles: SITES,
    units: HERTZ,
    range: [30, 1e5],
    headers: whole('frequenciafinal|(end|stop|upper|high)freq(uency)?|freq(uency)?(end|stop|high)'),
  },
  bandwidth: {
    label: 'Bandwidth',
    roles: SITES,
    units: BANDWIDTH,
    range: [0.1, 2000],
    usual: [0.2, 400],
    headers: whole(
      '(channel)?bandwidth',
      '(ch|chan|channel)?bwi?|channelwidth|n?p?rbs?|bandbreite|bandbreedte|bandbredde?|largeurdebande|anchodebanda|larghezzadibanda|larguradebanda|szerokosc(pasma|kanalu)',
      '(designacao)?emissao|emissiondesignator',
    ),
  },
  technology: {
    label: 'Technology',
    roles: SITES,
    fits: (text) => generationOf(text) !== undefined,
    headers: whole(
      'tech(no|nology|nologie|nologia)?|tecnologia|rat|radio|system|generation|standard|transtype',
    ),
  },
  carrier: {
    label: 'Carrier name',
    roles: SITES,
    needs: 'carriers',
    headers: whole('carrier(id|name|no|number)?|layer'),
  },
  duplex: {
    label: 'Duplex',
    roles: SITES,
    needs: 'carriers',
    fits: (text) => duplexIn(text) !== undefined,
    headers: whole('duplex(ing)?(mode|type)?|[ft]dd[ft]dd|mode|frame(type|structure)'),
  },
  downlinkShare: {
    label: 'Downlink share',
    roles: SITES,
    needs: 'carriers',
    units: SHARE,
    range: [1e-6, 1],
    headers: whole('(tdd)?(downlink|dl)(share|ratio)'),
  },
  uplinkShare: {
    label: 'Uplink share',
    roles: SITES,
    needs: 'carriers',
    units: SHARE,
    range: [1e-6, 1],
    headers: whole('(tdd)?(uplink|ul)(share|ratio)'),
  },
  /** A site schedule's own column, for what its others do not hold. */
  details: { label: 'Other settings', roles: SITES, headers: [] },
  operator: {
    label: 'Operator',
    roles: SITES,
    headers: whole(
      'operat(or|eur)(name)?|licensee(name)?|nazwaoperatora|betreiber|mno|admlbnom',
      'operadora?|operatore|netzbetreiber|exploitant|(nome)?entidade',
    ),
  },
  status: {
    label: 'In service',
    roles: SITES,
    headers: whole(
      '(site|cell|sector|tx|transmitter)?(is)?(active|activated|enabled?|inuse|inservice|onair|live|operational|inactive|disabled|decommissioned|outofservice|offair|deleted)',
      '(site|cell|sector|tx|transmitter)?(admin(istrative)?|op(er(ational|ating)?)?|service|activation|active|onair|lifecycle)?status',
      '(site|cell|sector|admin(istrative)?|op(er(ational|ating)?)?|service|activ(at)?(e|ion)|lifecycle)+state',
      'akti[vf]|actie?f|activ[oa]|attiv[oa]|ativ[oa]|aktywn[ya]|inbetrieb|enservice|enservicio|statut|etat|estado|stato|zustand|betriebsstatus|статус',
    ),
  },
  rate: {
    label: 'Rate',
    roles: DEMAND,
    units: RATE,
    range: [1e-6, 1e5],
    usual: [0.001, 2000],
    headers: whole(
      '(required|target|min|dl)?(data|bit)?(rate|throughput)|demand|debit',
      'datenrate|durchsatz|caudal|przepustowosc|tput',
    ),
  },
  indoor: { label: 'Indoors', roles: USERS, headers: whole('(is)?indoors?', 'interieur|interior|innen') },
  terminal: {
    label: 'Terminal',
    roles: DEMAND,
    headers: whole('(terminal|device|cpe)(type|kind)?|uetype|(roof(top)?|outdoor)antennas?'),
  },
  subscribers: {
    label: 'Subscribers',
    fits: isCount,
    roles: ['areas'],
    range: [0, 1e9],
    headers: whole(
      `(n|no|num|number|total|active|mobile)?(of)?${PEOPLE}(count|total)?|(subscriber|customer|client|user)count`,
      `(nb|nombre|numero|anzahl|liczba)(de|d|di)?${PEOPLE}`,
    ),
  },
  people: {
    label: 'Inhabitants',
    fits: isCount,
    roles: ['areas'],
    range: [0, 1e9],
    headers: whole(
      '(total)?(pop(ulation)?|inhabitants|residents|people|households|homes|premises)(total|\\d{4})?|einwohner(zahl)?|habitant(e?s)|abitanti|poblacion|populacao|popolazione|inwoners|ludnosc|население',
    ),
  },
  users: {
    label: 'Users at once',
    fits: isCount,
    roles: ['areas'],
    range: [0, LIMITS.users],
    headers: whole('(simultaneous|concurrent|busyhour)users|users'),
  },
  gbPerMonth: {
    label: 'GB a month, each',
    roles: ['areas'],
    range: [1e-3, 1e5],
    usual: [0.1, 2000],
    headers: whole(
      '(data|usage|volume)?(gb|gigabytes)(per|a)?(sub|subscriber|user)?(per|a)?(month|mo)|monthly(data|usage)?gb',
    ),
  },
  radius: {
    label: 'Radius',
    roles: ['areas'],
    units: LENGTH,
    range: [1e-3, 1e6],
    usual: [20, 50_000],
    headers: whole('radius|rayon|raio|raggio|promien|straal|радиус'),
  },
  rsrp: {
    label: 'RSRP',
    roles: MEASUREMENTS,
    units: LEVEL,
    range: [-170, -10],
    headers: whole('(ss)?rsrp'),
  },
  receivedPower: {
    label: 'Received power',
    roles: MEASUREMENTS,
    units: LEVEL,
    range: [-170, -1],
    headers: whole(
      '(rx|received?)(signal)?(power|pwr|level|lev|strength)|prx|rss|rsl',
      'rssi|signal(strength|level|power)?|level|dbm|(empfangs)?pegel|niveau|nivel|livello',
    ),
  },
  pathLoss: {
    label: 'Path loss',
    roles: MEASUREMENTS,
    units: LOSS,
    range: [10, 250],
    headers: whole(
      '(path|propagation|basictransmission)loss|pl',
      'loss|attenuation|affaiblissement|pfadverlust',
    ),
  },
  couplingLoss: {
    label: 'Coupling loss',
    roles: MEASUREMENTS,
    units: LOSS,
    range: [10, 250],
    headers: whole('couplingloss'),
  },
} satisfies Record<string, FieldInfo>;

export type Field = keyof typeof TABLE;
/** The fields that hold a number with a range. */
export type NumberField = {
  [Name in Field]: (typeof TABLE)[Name] extends { range: unknown } ? Name : never;
}[Field];

export const FIELDS: Record<Field, FieldInfo> = TABLE;
export const FIELD_NAMES = Object.keys(FIELDS) as Field[];
export const NUMBER_FIELDS = FIELD_NAMES.filter((field) => FIELDS[field].range) as NumberField[];

export const fieldsOf = (role: Role): Field[] =>
  FIELD_NAMES.filter((field) => FIELDS[field].roles.includes(role));
