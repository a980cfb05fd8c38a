-- The queries that the manual of version 1 gave.

SELECT path, fcc_id, label, method, recomputed, limit_value, ratio
FROM files JOIN reports ON reports.id = files.report_id JOIN rows USING (report_id)
WHERE NOT passes ORDER BY ratio DESC;

SELECT lab, count(*) AS exhibits,
       sum(EXISTS (SELECT 1 FROM findings WHERE report_id = reports.id AND check_id = 'missing-tolerance')) AS without_tolerance
FROM files JOIN reports ON reports.id = files.report_id
WHERE methods != '' GROUP BY lab ORDER BY without_tolerance DESC;

SELECT path, check_id, label, frequency_mhz, message
FROM files JOIN findings USING (report_id) JOIN rows USING (report_id)
WHERE instr(' ' || row_ids || ' ', ' ' || row_id || ' ');

SELECT path, json ->> '$.rows[0].right.power_mw' FROM files JOIN report_json USING (report_id);
