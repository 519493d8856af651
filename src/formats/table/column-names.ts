const ID_SUFFIXES = [
  '',
  'id',
  'zone',
  'zoneid',
  'zoneno',
  'taz',
  'no',
  'code',
  'stop',
  'stopid',
  'station',
  'stationid',
];
const ZONE_PREFIXES = ['id', 'zone', 'taz', 'zona', 'zonade'];

/** Alone, these may as well head a time, an index or where the data came from, so any other name wins. */
const VAGUE_ENDS = 'source src start entry i target dst end exit j'.split(' ');

function endNames(words: string[]): string[] {
  const names = [
    ...ID_SUFFIXES.flatMap((suffix) => words.map((word) => word + suffix)),
    ...ZONE_PREFIXES.flatMap((prefix) => words.map((word) => prefix + word)),
  ];
  return names.sort((a, b) => Number(VAGUE_ENDS.includes(a)) - Number(VAGUE_ENDS.includes(b)));
}

export const ORIGIN_NAMES: string[] = endNames(
  'origin from orig o origins origen origem origine von quelle source src start entry production i'.split(' '),
);

export const DESTINATION_NAMES: string[] = endNames(
  'destination to dest d destinations destino destinazione nach ziel target dst end exit attraction j'.split(' '),
);

export const TRIPS_NAMES: string[] = (
  'trips demand passengers pax riders ridership journeys flow flows volume trip_count count value viajes viagens ' +
  'demanda demande voyages deplacements fahrten nachfrage persons total n'
).split(' ');

export const ZONE_ID_NAMES: string[] = (
  'zone_id zone taz taz_id id zone_no zone_number zone_code zona id_zona centroid centroid_id geoid h3 h3_index ' +
  'hex_id id_hex code no nr'
).split(' ');

export const ZONE_NAME_NAMES: string[] = 'zone_name name label nombre nome nom'.split(' ');

export const LATITUDE_NAMES: string[] = (
  'lat latitude latitud breitengrad zone_lat centroid_lat stop_lat intptlat y y_coord y_coordinate coord_y ' +
  'centroid_y point_y northing'
).split(' ');

export const LONGITUDE_NAMES: string[] = (
  'lon longitude lng long longitud laengengrad längengrad zone_lon centroid_lon stop_lon intptlon intptlong x ' +
  'x_coord x_coordinate coord_x centroid_x point_x easting'
).split(' ');
