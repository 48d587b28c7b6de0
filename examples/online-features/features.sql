-- The features of a visit. The nightly Spark job runs this file, and the service loads it.
SET TIME ZONE 'UTC';

-- Spark reads the files that its job names. The service takes only the columns from here.
CREATE TEMPORARY VIEW visits (
  user_id STRING,
  seen_at TIMESTAMP,
  country STRING,
  orders ARRAY<STRUCT<placed_at: TIMESTAMP, total: DECIMAL(8,2)>>
) USING json OPTIONS (path '${visits}');

DECLARE recently = INTERVAL 30 DAYS;

CREATE TEMPORARY VIEW regions (country, region) AS
VALUES ('DE', 'Europe'), ('NL', 'Europe'), ('US', 'America');

CREATE TEMPORARY FUNCTION bucket_of(id STRING, buckets INT DEFAULT 100) RETURNS INT
COMMENT 'The group of an experiment that an id falls in.'
RETURN pmod(hash(id), buckets);

CREATE TEMPORARY VIEW features AS
SELECT
  user_id,
  bucket_of(user_id) AS bucket,
  coalesce(region, 'Other') AS region,
  size(filter(orders, o -> o.placed_at > seen_at - recently)) AS recent_orders,
  aggregate(orders, 0D, (spent, o) -> spent + o.total) AS spent,
  datediff(seen_at, array_max(orders.placed_at)) AS days_idle
FROM visits LEFT JOIN regions USING (country);
