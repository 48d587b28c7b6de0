import type { EngineFunction } from "../syntax/engine-only.js";

const AGGREGATES = `
  any any_value approx_count_distinct approx_percentile approx_top_k approx_top_k_accumulate approx_top_k_combine
  array_agg avg bit_and bit_or bit_xor bitmap_and_agg bitmap_construct_agg bitmap_or_agg bool_and bool_or collect_list
  collect_set collect_union corr count count_if count_min_sketch covar_pop covar_samp every first first_value grouping
  grouping_id histogram_numeric hll_sketch_agg hll_union_agg kll_merge_agg_bigint kll_merge_agg_double
  kll_merge_agg_float kll_sketch_agg_bigint kll_sketch_agg_double kll_sketch_agg_float kurtosis last last_value
  listagg max max_by mean measure median min min_by mode percentile percentile_approx percentile_cont percentile_disc
  regr_avgx regr_avgy regr_count regr_intercept regr_r2 regr_slope regr_sxx regr_sxy regr_syy schema_of_variant_agg
  skewness some std stddev stddev_pop stddev_samp string_agg sum theta_intersection_agg theta_sketch_agg
  theta_union_agg try_avg try_sum tuple_intersection_agg_double tuple_intersection_agg_integer tuple_sketch_agg_double
  tuple_sketch_agg_integer tuple_union_agg_double tuple_union_agg_integer var_pop var_samp variance vector_avg
  vector_sum
`;

const WINDOWS = `
  counter_diff cume_dist dense_rank lag lead nth_value ntile percent_rank rank row_number session_window window
  window_time
`;

const SCALARS = `
  approx_top_k_estimate current_catalog current_database current_path current_schema current_user from_avro
  from_protobuf hll_sketch_estimate hll_union identifier input_file_block_length input_file_block_start
  java_method kll_sketch_get_n_bigint kll_sketch_get_n_double kll_sketch_get_n_float
  kll_sketch_get_quantile_bigint kll_sketch_get_quantile_double kll_sketch_get_quantile_float
  kll_sketch_get_rank_bigint kll_sketch_get_rank_double kll_sketch_get_rank_float kll_sketch_merge_bigint
  kll_sketch_merge_double kll_sketch_merge_float kll_sketch_to_string_bigint kll_sketch_to_string_double
  kll_sketch_to_string_float reflect schema_of_avro session_user spark_partition_id st_asbinary st_geogfromwkb
  st_geomfromwkb st_setsrid st_srid theta_difference theta_intersection theta_sketch_estimate theta_union
  timestamp_nanos to_avro to_protobuf try_reflect tuple_difference_double tuple_difference_integer
  tuple_difference_theta_double tuple_difference_theta_integer tuple_intersection_double tuple_intersection_integer
  tuple_intersection_theta_double tuple_intersection_theta_integer tuple_sketch_estimate_double
  tuple_sketch_estimate_integer tuple_sketch_summary_double tuple_sketch_summary_integer tuple_sketch_theta_double
  tuple_sketch_theta_integer tuple_union_double tuple_union_integer tuple_union_theta_double tuple_union_theta_integer
  unix_nanos user version
`;

const GENERATORS = "collations python_worker_logs sql_keywords unnest";

export type UnsupportedKind = EngineFunction | "not built";

function ofKind(kind: UnsupportedKind, names: string): [string, UnsupportedKind][] {
  return Array.from(names.trim().split(/\s+/), (name) => [name, kind]);
}

/** The functions that Spark has and Firesteel has not, so that a call of one is not taken for a slip of the pen. */
export const UNSUPPORTED_FUNCTIONS: ReadonlyMap<string, UnsupportedKind> = new Map([
  ...ofKind("aggregate", AGGREGATES),
  ...ofKind("window", WINDOWS),
  ...ofKind("not built", `${SCALARS} ${GENERATORS}`),
]);
