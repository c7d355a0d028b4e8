package org.sanjiku.service.result;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Picture;
import org.sanjiku.service.project.Corrections;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The table of observations. A correction is a new row, and one without a photograph keeps the last. */
@Repository
class Observations {
    private final JdbcClient jdbc;

    record Entry(Observation observation, @Nullable Picture photograph) {}

    Observations(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    void add(int resultId, int position, Observation observation, @Nullable Picture photograph, String actor) {
        jdbc.sql("""
                        insert into observation (result_id, position, photograph, entered_by, dry_mass_g, failure, slip_angle_deg,
                                                 membrane_penetration_mm3, diameter_mm, height_mm, wet_mass_g, particle_density)
                        values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                        """)
                .params(Arrays.asList(
                        resultId,
                        position,
                        photograph == null ? null : photograph.bytes(),
                        actor,
                        observation.dryMassG(),
                        observation.failure().strip(),
                        observation.slipAngleDeg(),
                        observation.membranePenetrationMm3(),
                        observation.diameterMm(),
                        observation.heightMm(),
                        observation.wetMassG(),
                        observation.particleDensity()))
                .update();
    }

    /** The form repeats the sample's density. A specimen that was given no other follows the sample. */
    @EventListener
    void follow(Corrections.DensityChanged change) {
        String ofSample = "select result.id from result join series on series.id = series_id where sample_id = ?";
        jdbc.sql(ofSample + " order by result.id for no key update of result")
                .param(change.sampleId())
                .query(Integer.class)
                .list();
        jdbc.sql("""
                insert into observation (result_id, position, entered_by, dry_mass_g, failure, slip_angle_deg, membrane_penetration_mm3, diameter_mm, height_mm, wet_mass_g)
                select result_id, position, entered_by, dry_mass_g, failure, slip_angle_deg, membrane_penetration_mm3, diameter_mm, height_mm, wet_mass_g
                from (select distinct on (result_id, position) * from observation where result_id in (
                """ + ofSample
                        + ") order by result_id, position, id desc) latest where abs(particle_density - ?) < 1e-5")
                .params(change.sampleId(), change.former())
                .update();
    }

    List<String> authors(int resultId) {
        return jdbc.sql("select distinct entered_by from observation where result_id = ?")
                .param(resultId)
                .query((row, index) -> row.getString(1))
                .list();
    }

    /** The latest, by the specimen's position. */
    Map<Integer, Entry> of(int resultId) {
        Map<Integer, Entry> latest = new HashMap<>();
        jdbc.sql("""
                        select distinct on (position) position, dry_mass_g, failure, slip_angle_deg, membrane_penetration_mm3,
                               diameter_mm, height_mm, wet_mass_g, particle_density,
                               (select photograph from observation p
                                where p.result_id = o.result_id and p.position = o.position and photograph is not null
                                order by id desc limit 1) as photograph
                        from observation o where result_id = ? order by position, id desc
                        """).param(resultId).query(row -> {
            byte[] photograph = row.getBytes("photograph");
            latest.put(
                    row.getInt("position"),
                    new Entry(
                            new Observation(
                                    row.getObject("dry_mass_g", Double.class),
                                    row.getString("failure"),
                                    row.getObject("slip_angle_deg", Double.class),
                                    row.getObject("membrane_penetration_mm3", Double.class),
                                    row.getObject("diameter_mm", Double.class),
                                    row.getObject("height_mm", Double.class),
                                    row.getObject("wet_mass_g", Double.class),
                                    row.getObject("particle_density", Double.class)),
                            photograph == null ? null : Picture.stored(photograph)));
        });
        return latest;
    }
}
