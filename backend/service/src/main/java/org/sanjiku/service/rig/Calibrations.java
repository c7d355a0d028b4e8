package org.sanjiku.service.rig;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sanjiku.protocol.Channel;
import org.sanjiku.service.database.Columns;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Reads gauges' histories. */
@Repository
public class Calibrations {
    private static final String SELECT = """
            select c.id, c.rig_id, c.channel, c.kind, c.a, c.b, c.c, c.adopted, c.zero_count, c.zeroed_from, c.reason, c.actor, c.at,
                   fit.id as fit_id, fit.certificate, fit.instrument, fit.calibrated_on, fit.due_on,
                   coalesce(not (fit.sheet -> 'within_tolerance')::boolean, false) as doubtful
            from calibration c left join calibration fit on fit.id = coalesce(c.fit_id, c.id) and fit.kind = 'fit'
            """;

    private final JdbcClient jdbc;

    /** A calibration put on a run's raw counts afterwards. The scale may keep the run's own zero. */
    public record Correction(Channel scale, int calibrationId, String reason) {}

    Calibrations(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    private List<Calibration> select(String rest, Object... params) {
        return jdbc.sql(SELECT + rest)
                .params(params)
                .query(Calibrations::calibration)
                .list();
    }

    public Calibration get(int id) {
        return select("where c.id = ?", id).stream()
                .findFirst()
                .orElseThrow(() -> Refusal.notFound(Sentence.of("missing.calibration", id)));
    }

    /** Newest first. */
    public List<Calibration> history(int rigId, Paging paging) {
        return select("where c.rig_id = ? order by c.id desc limit ? offset ?", rigId, paging.limit(), paging.offset());
    }

    /** By channel. Any other channel has the rig file's scale. */
    public Map<String, Calibration> inForce(int rigId) {
        return byChannel(select("where c.id in (select id from calibration_in_force where rig_id = ?)", rigId));
    }

    /** What a setpoint carries to the rig. */
    public List<Channel> scalesInForce(int rigId) {
        return jdbc.sql("select channel as name, a, b, c from calibration_in_force where rig_id = ? order by channel")
                .param(rigId)
                .query((row, index) -> scale(row, "name"))
                .list();
    }

    /** The channels of each rig whose calibrations have expired by this day. */
    public Map<Integer, List<String>> expiredBy(LocalDate day) {
        Map<Integer, List<String>> expired = new HashMap<>();
        jdbc.sql("select rig_id, channel from calibration_in_force where due_on < ? order by channel")
                .param(day)
                .query(row -> {
                    expired.computeIfAbsent(row.getInt("rig_id"), rig -> new ArrayList<>())
                            .add(row.getString("channel"));
                });
        return expired;
    }

    /** Those in force when its specimen was mounted, by channel. */
    public Map<String, Calibration> ofRun(int runId) {
        return byChannel(select("""
                where c.kind <> 'withdrawal' and c.id in (
                    select max(k.id) from calibration k join run using (rig_id)
                    where run.id = ? and k.adopted and k.id <= run.last_calibration group by k.channel)
                """, runId));
    }

    /** The last for each channel, of those that this report had or would have. */
    public List<Correction> corrections(int runId, int reportId) {
        return jdbc.sql(
                        "select distinct on (channel) * from recalibration where run_id = ? and after_report < ? order by channel, id desc")
                .params(runId, reportId)
                .query((row, index) ->
                        new Correction(scale(row, "channel"), row.getInt("calibration_id"), row.getString("reason")))
                .list();
    }

    public List<Correction> corrections(int runId) {
        return corrections(runId, Integer.MAX_VALUE);
    }

    /** As {@link #ofRun}, with its corrections in their places. */
    public Map<String, Calibration> behind(int runId) {
        Map<String, Calibration> behind = ofRun(runId);
        corrections(runId).forEach(correction -> behind.put(correction.scale.name(), get(correction.calibrationId)));
        return behind;
    }

    private static Map<String, Calibration> byChannel(List<Calibration> all) {
        Map<String, Calibration> found = new TreeMap<>();
        all.forEach(calibration -> found.put(calibration.channel(), calibration));
        return found;
    }

    private static Channel scale(ResultSet row, String name) throws SQLException {
        return new Channel(row.getString(name), row.getDouble("a"), row.getDouble("b"), row.getDouble("c"));
    }

    private static Calibration calibration(ResultSet row, int index) throws SQLException {
        return new Calibration(
                row.getInt("id"),
                row.getInt("rig_id"),
                row.getString("channel"),
                row.getString("kind"),
                row.getObject("c") == null ? null : scale(row, "channel"),
                row.getBoolean("adopted"),
                row.getObject("zero_count", Double.class),
                row.getObject("zeroed_from", Double.class),
                row.getObject("fit_id", Integer.class),
                row.getString("certificate"),
                row.getString("instrument"),
                row.getObject("calibrated_on", LocalDate.class),
                row.getObject("due_on", LocalDate.class),
                row.getBoolean("doubtful"),
                row.getString("reason"),
                row.getString("actor"),
                requireNonNull(Columns.instant(row, "at")));
    }
}
