/** In these patterns `%` stands for a family name, `#` for a digit and `@` for a letter. */
export interface Language {
  readonly givenNames: readonly string[];
  readonly familyNames: readonly string[];
  readonly companies: readonly string[];
  readonly streets: readonly string[];
}

export interface Country {
  readonly name: string;
  readonly language: Language;
  readonly postalCode: string | null;
  readonly phone: string;
  /** A city, or a city and its region with a slash between them. */
  readonly cities: readonly string[];
}

const english: Language = {
  givenNames: ['Alice', 'Brian', 'Claire', 'Declan', 'Fiona', 'Henry', 'Niamh', 'Owen'],
  familyNames: ["O'Brien", 'Walker', 'Bennett', "O'Neill", 'Harper', 'Whitfield', 'Doyle', 'Marsh', 'Ellis', 'Tanner'],
  companies: ["%'s Pantry", '% & Sons', '% Fine Foods', "%'s Corner Market", '% Provisions Ltd.'],
  streets: ['1# Mill Lane', "2## St. John's Road", '4# Harbour Street', '7## Orchard Avenue'],
};

const german: Language = {
  givenNames: ['Jürgen', 'Käthe', 'Lukas', 'Sabine', 'Björn', 'Heike'],
  familyNames: ['Müller', 'Schäfer', 'Köhler', 'Brandt', 'Weiß', 'Vogel', 'Krüger', 'Lindner'],
  companies: ['Feinkost %', '% & Söhne', 'Gewürzhaus %', '% Lebensmittel GmbH'],
  streets: ['Mühlenweg 1#', 'Königstraße 2#', 'Am Markt 3', 'Lindenallee 5#'],
};

const french: Language = {
  givenNames: ['Amélie', 'Benoît', 'Chloé', 'François', 'Hélène', 'Luc'],
  familyNames: ['Lefèvre', 'Moreau', 'Girard', "D'Aubigné", 'Rousseau', 'Bérenger', 'Faure'],
  companies: ['Épicerie %', "L'Étal %", 'Maison %', '% et Frères'],
  streets: ["1# rue de l'Église", '2# avenue des Châtaigniers', "8 place d'Armes"],
};

const spanish: Language = {
  givenNames: ['José', 'Lucía', 'Andrés', 'Inés', 'Ramón', 'Pilar'],
  familyNames: ['Muñoz', 'García', 'Ibáñez', 'Navarro', 'Peña', 'Domínguez', 'Ortega'],
  companies: ['Bodega %', 'Ultramarinos %', '% e Hijos', 'Panadería %'],
  streets: ['Calle del Río 1#', 'Avenida Bolívar 2##', 'Plaza Mayor 4'],
};

const portuguese: Language = {
  givenNames: ['João', 'Beatriz', 'Sérgio', 'Mônica', 'Tiago'],
  familyNames: ['Gonçalves', 'Araújo', 'Simões', 'Teixeira', 'Brandão', 'Rocha'],
  companies: ['Empório %', 'Mercearia %', '% Importações'],
  streets: ['Rua São Bento 1##', 'Praça da Estação 2#', 'Avenida Atlântica 6##'],
};

const italian: Language = {
  givenNames: ['Niccolò', 'Giulia', 'Matteo', 'Chiara', 'Enzo'],
  familyNames: ["D'Angelo", 'Ferrari', 'Cantù', 'Bellini', "Dell'Orso", 'Greco'],
  companies: ['Salumeria %', 'Fratelli %', 'Antica Bottega %'],
  streets: ["Via dell'Olmo 1#", 'Corso Libertà 3#', 'Piazza Dante 7'],
};

const swedish: Language = {
  givenNames: ['Åsa', 'Göran', 'Linnéa', 'Nils', 'Märta'],
  familyNames: ['Åkesson', 'Sjöberg', 'Lindström', 'Öberg', 'Holm', 'Engström'],
  companies: ['% Livs AB', 'Skafferiet %', '% & Döttrar'],
  streets: ['Storgatan 1#', 'Ängsvägen 2#', 'Kvarngränd 5'],
};

export const COUNTRIES: readonly Country[] = [
  {
    name: 'Germany',
    language: german,
    postalCode: '#####',
    phone: '0## #######',
    cities: ['Hamburg', 'München', 'Köln', 'Düsseldorf'],
  },
  { name: 'Austria', language: german, postalCode: '####', phone: '0### ######', cities: ['Wien', 'Linz'] },
  { name: 'Switzerland', language: german, postalCode: '####', phone: '0## ### ## ##', cities: ['Zürich', 'Basel'] },
  {
    name: 'France',
    language: french,
    postalCode: '#####',
    phone: '0# ## ## ## ##',
    cities: ['Paris', 'Lyon', 'Orléans', 'Nîmes'],
  },
  {
    name: 'Canada',
    language: french,
    postalCode: 'H#@ #@#',
    phone: '(514) 555-####',
    cities: ['Montréal/Québec', 'Laval/Québec'],
  },
  {
    name: 'UK',
    language: english,
    postalCode: '@@# #@@',
    phone: '01632 960###',
    cities: ['London', 'Leeds', "King's Lynn/Norfolk"],
  },
  {
    name: 'Ireland',
    language: english,
    postalCode: null,
    phone: '0## ### ####',
    cities: ['Galway/Co. Galway', 'Dún Laoghaire/Co. Dublin'],
  },
  {
    name: 'USA',
    language: english,
    postalCode: '9####',
    phone: '(206) 555-####',
    cities: ['Seattle/WA', 'Portland/OR', "Coeur d'Alene/ID", 'San José/CA'],
  },
  {
    name: 'Spain',
    language: spanish,
    postalCode: '#####',
    phone: '9## ### ###',
    cities: ['Madrid', 'Málaga', 'A Coruña'],
  },
  { name: 'Mexico', language: spanish, postalCode: '#####', phone: '(55) 555-####', cities: ['México D.F.', 'Mérida'] },
  {
    name: 'Brazil',
    language: portuguese,
    postalCode: '#####-###',
    phone: '(11) 555-####',
    cities: ['São Paulo/SP', 'Niterói/RJ', 'Belém/PA'],
  },
  {
    name: 'Italy',
    language: italian,
    postalCode: '#####',
    phone: '0## #######',
    cities: ['Torino', "L'Aquila", 'Forlì'],
  },
  {
    name: 'Sweden',
    language: swedish,
    postalCode: '### ##',
    phone: '0##-## ## ##',
    cities: ['Göteborg', 'Malmö', 'Umeå'],
  },
];
