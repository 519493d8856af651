import type { SKIM_COLUMNS } from '../../../migrations/0002-format-2/packed/skims.js';
import type { Mode } from '../../model/network/modes.js';
import type { Severity } from '../../model/notices.js';
import type { RouteDetails } from './networks.js';
import type { RunTables } from './runs.js';

type Stored<Table extends keyof RunTables> = Omit<RunTables[Table], 'slot'> & OfRun;

interface OfRun {
  run_id: number;
  run_name: string;
}

interface OfLine extends OfRun {
  line_id: number;
  feed: string;
  route_id: string;
  route_name: string;
  mode: Mode;
  direction_id: number | null;
  headsign: string | null;
}

interface OfStop {
  feed: string;
  stop_id: string;
  stop_name: string | null;
}

interface Exposure {
  boardings: number;
  vehicle_trips: number;
  exposure_minutes: number;
  minutes_saved_per_added_trip: number;
  minutes_saved_per_added_vehicle_hour: number | null;
}

interface ViewsOverClasses {
  run_summary: Stored<'stored_totals'> &
    Pick<RunTables['runs'], 'variant' | 'date' | 'period' | 'synthetic' | 'iterations' | 'converged'>;
  link_volumes: OfRun & { link_id: number; volume: number; exposure_minutes: number | null };
  segment_volumes: OfLine &
    RouteDetails & { shape_km: number | null } & Record<
      'sequence' | 'link_id' | 'minutes' | 'km' | 'vehicle_trips' | 'volume',
      number
    > &
    Record<'seats' | 'capacity' | 'load_factor' | 'volume_over_capacity', number> &
    Record<'from_stop_id' | 'to_stop_id', string> &
    Record<'from_stop_name' | 'to_stop_name', string | null>;
  call_volumes: OfLine &
    RouteDetails &
    OfStop &
    Record<'sequence' | 'boardings' | 'alightings' | 'departing_volume' | 'exposure_minutes', number>;
  line_volumes: OfLine &
    RouteDetails &
    Omit<Stored<'stored_line_volumes'>, 'exposure_minutes'> &
    Record<'vehicle_trips' | 'headway_minutes' | 'capacity' | 'max_load_factor' | 'vehicle_trips_needed', number>;
  route_volumes: RouteDetails & Omit<Stored<'stored_route_volumes'>, 'exposure_minutes'>;
  stop_volumes: OfRun &
    OfStop & { parent_station: string | null } & Record<
      'lat' | 'lon' | 'boardings' | 'alightings' | 'transfer_boardings',
      number
    >;
  line_exposure: OfLine & Exposure & { headway_minutes: number };
  route_exposure: OfRun & Exposure & Pick<OfLine, 'feed' | 'route_id' | 'route_name' | 'mode'>;
  stop_exposure: OfRun & OfStop & Record<'boardings' | 'exposure_minutes', number>;
}

type ViewsByClass = {
  [View in keyof ViewsOverClasses as `${View}_by_class`]: ViewsOverClasses[View] & { class: string };
};

export interface ResultViews extends ViewsOverClasses, ViewsByClass {
  unassigned_demand: Stored<'stored_unassigned'> & { class: string };
  skims: OfRun &
    Record<'class' | 'origin' | 'destination', string> & { trips: number } & Record<
      Exclude<(typeof SKIM_COLUMNS)[number], 'trips'>,
      number | null
    >;
  run_iterations: Omit<Stored<'stored_iterations'>, 'congestion'>;
  run_notices: OfRun & {
    notice_id: number;
    about: 'feed' | 'network' | 'demand' | 'run';
    feed: string | null;
    severity: Severity;
    code: string;
    count: number;
    message: string;
    examples: string;
  };
}
