interface OfMeasure {
  opportunity: string;
  minutes: number;
}

interface Compared extends OfMeasure {
  run_id_a: number;
  run_id_b: number;
  reached_a: number;
  reached_b: number;
  reached_change: number;
}

export interface AccessibilityTables {
  stored_accessibility: { run_id: number; class: string; settings: string };
  stored_opportunities: { run_id: number; opportunity: string; total: number };
  stored_zone_accessibility: OfMeasure & { run_id: number; zone_id: string; reached: number };
  stored_zone_groups: { run_id: number; group_name: string; zone_id: string; people: number };
  stored_group_accessibility: OfMeasure & {
    run_id: number;
    group_name: string;
    people: number;
    reached: number | null;
  };
  compare_zone_accessibility: Compared & { zone_id: string; zone_name: string | null };
  compare_group_accessibility: Compared & {
    group_name: string;
    percent_change: number | null;
    people_gaining: number;
    people_losing: number;
  };
}
