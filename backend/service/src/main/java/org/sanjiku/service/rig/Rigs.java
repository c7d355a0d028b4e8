package org.sanjiku.service.rig;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.validation.constraints.NotBlank;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Scales;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.account.Secrets;
import org.sanjiku.service.database.Columns;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Registers rigs and keeps their status. */
@Service
@Transactional
public class Rigs {
    /** Parts of a query on rigs as they stand. */
    public static final String WITH_STATUS =
            "rig left join rig_status s on s.rig_id = id left join rig_pulse p on p.rig_id = id ";

    public static final String HEARD_AT = "coalesce(p.heard_at, s.heard_at)";
    public static final String ONLINE = "coalesce(abs(extract(epoch from now() - p.heard_at)) < 10, false)";

    private static final String SELECT = "select id, name, capabilities, status, " + HEARD_AT + " as heard_at, "
            + ONLINE + " as online, "
            + "(select measured from commissioning_adoption a where a.rig_id = rig.id order by a.id desc limit 1) from "
            + WITH_STATUS;

    private final JdbcClient jdbc;

    public record NewRig(@NotBlank @OneLine(max = 60) String name) {}

    /** The only time that the token itself is shown. */
    public record RigToken(int id, String name, String token) {}

    Rigs(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public RigToken register(NewRig request) {
        String token = Secrets.create();
        String name = request.name().strip();
        int id = jdbc.sql("insert into rig (name, token_hash) values (?, ?) on conflict (name) do nothing returning id")
                .params(name, Secrets.hash(token))
                .query(Integer.class)
                .optional()
                .orElseThrow(() -> Refusal.of("name", Sentence.of("field.rig_exists")));
        return new RigToken(id, name, token);
    }

    /** The old token stops working, also for an agent that is connected with it. */
    public RigToken replaceToken(int id) {
        String token = Secrets.create();
        jdbc.sql("update rig set token_hash = ? where id = ?")
                .params(Secrets.hash(token), id)
                .update();
        jdbc.sql("update rig_status set agent = null, link = null where rig_id = ?")
                .param(id)
                .update();
        disconnected(id);
        return new RigToken(id, get(id).name(), token);
    }

    public Optional<Integer> withToken(String token) {
        return jdbc.sql("select id from rig where token_hash = ?")
                .param(Secrets.hash(token))
                .query(Integer.class)
                .optional();
    }

    public Optional<Rig> find(int id) {
        return jdbc.sql(SELECT + "where id = ?").param(id).query(Rigs::rig).optional();
    }

    public Rig get(int id) {
        return find(id).orElseThrow(() -> Refusal.notFound(Sentence.of("missing.rig", id)));
    }

    public List<Rig> page(Paging paging) {
        return jdbc.sql(SELECT + "order by id limit ? offset ?")
                .params(paging.limit(), paging.offset())
                .query(Rigs::rig)
                .list();
    }

    public List<Rig> all() {
        return jdbc.sql(SELECT + "order by id").query(Rigs::rig).list();
    }

    /** The id of its commissioning check, while one is under way. */
    public Optional<Integer> checkUnderWay(int id) {
        return jdbc.sql("select id from commissioning where rig_id = ? and ended_at is null")
                .param(id)
                .query(Integer.class)
                .optional();
    }

    public boolean isUnderMaintenance(int id) {
        return jdbc.sql(
                        "select exists (select from booking where rig_id = ? and run_id is null and starts_at <= now() and ends_at > now())")
                .param(id)
                .query(Boolean.class)
                .single();
    }

    /** By id, for a form's choices. */
    public Map<Integer, String> names() {
        Map<Integer, String> names = new LinkedHashMap<>();
        all().forEach(rig -> names.put(rig.id(), rig.name()));
        return names;
    }

    /** Until the transaction ends, nothing else changes this rig's runs, setpoints or readings. */
    @Transactional(propagation = Propagation.MANDATORY)
    public void lock(int id) {
        jdbc.sql("select id from rig where id = ? for no key update")
                .param(id)
                .query(Integer.class)
                .single();
    }

    public void connected(int id, Capabilities capabilities) {
        connected(id, new Message.Hello(Wire.PROTOCOL, capabilities));
    }

    /**
     * @throws InvalidInput if a test is under way and this is not the agent that began it. It may stand at another rig, and would
     *     give that one this test's pressures
     */
    public void connected(int id, Message.Hello hello) {
        lock(id);
        boolean calibrates = hello.scales() != null && hello.rig().features().contains(Capabilities.CALIBRATION);
        int stored = jdbc.sql("""
                insert into rig_status as was (rig_id, capabilities, agent, scales) values (?, ?::jsonb, ?::uuid, ?::jsonb)
                on conflict (rig_id) do update set capabilities = excluded.capabilities, agent = excluded.agent, scales = excluded.scales
                where was.agent is null or was.agent = excluded.agent
                    or not exists (select from run where rig_id = was.rig_id and started_at is not null and ended_at is null)
                """)
                .params(Arrays.asList(
                        id,
                        Wire.encode(hello.rig()),
                        hello.agent(),
                        calibrates ? Wire.encode(requireNonNull(hello.scales())) : null))
                .update();
        if (stored == 0) {
            throw new InvalidInput(Sentence.of("link.other_agent_began"));
        }
    }

    /** As its rig file states them, with no measured values; empty until its agent has connected. */
    public Optional<Capabilities> filedCapabilities(int id) {
        return jdbc.sql("select capabilities from rig_status where rig_id = ?")
                .param(id)
                .query(String.class)
                .optional()
                .map(json -> Wire.decode(json, Capabilities.class));
    }

    /** As its rig file has them; empty unless its agent takes calibrations. */
    public Optional<Scales> filedScales(int id) {
        return jdbc.sql("select scales from rig_status where rig_id = ? and scales is not null")
                .param(id)
                .query(String.class)
                .optional()
                .map(json -> Wire.decode(json, Scales.class));
    }

    /** Marks a rig that may hold a specimen of which this database knows nothing, or one that a person has since looked at. */
    public void doubt(int id, boolean inDoubt) {
        jdbc.sql("update rig_status set in_doubt = ? where rig_id = ?")
                .params(inDoubt, id)
                .update();
    }

    /** {@link #whyInDoubt} in English. */
    public Optional<String> doubt(int id) {
        return whyInDoubt(id).map(Sentence::english);
    }

    /** Present while the rig may only be stopped. */
    public Optional<Sentence> whyInDoubt(int id) {
        return jdbc.sql("select name from rig join rig_status on rig_id = id where id = ? and in_doubt")
                .param(id)
                .query(String.class)
                .optional()
                .map(name -> Sentence.of("refusal.unknown_command", name));
    }

    public void requireKnown(int id) {
        whyInDoubt(id).ifPresent(why -> {
            throw Refusal.conflict(why);
        });
    }

    /** @throws Refusal if a gauge's scale in the rig file is not the one that it was calibrated or zeroed over, and so may be another gauge's */
    public void requireFiledAsCalibrated(int id) {
        jdbc.sql("""
select channel from calibration_in_force join rig_status using (rig_id), jsonb_array_elements(scales -> 'channels') now
where rig_id = ? and now ->> 'name' = channel and now <> filed order by channel limit 1
""").param(id).query(String.class).optional().ifPresent(channel -> {
            throw Refusal.conflict(Sentence.of("refusal.file_scale_changed", channel));
        });
    }

    /** For words that have no translation. */
    public void refused(int id, String reason) {
        refused(id, Sentence.verbatim(reason));
    }

    /** Notes why a connection with the rig's token was closed. */
    public void refused(int id, Sentence reason) {
        jdbc.sql("update rig_status set refusal = ?, refusal_sentence = ?::jsonb, refused_at = now() where rig_id = ?")
                .params(reason.english(), Wire.encode(reason), id)
                .update();
    }

    /** {@link #whyRefused} in English. */
    public Optional<String> refusal(int id) {
        return whyRefused(id).map(Sentence::english);
    }

    /** Why a connection with its token was closed within the last minute, if one was. */
    public Optional<Sentence> whyRefused(int id) {
        return jdbc.sql(
                        "select refusal, refusal_sentence from rig_status where rig_id = ? and refused_at > now() - interval '1 minute'")
                .param(id)
                .query((row, index) -> requireNonNullElse(
                        Columns.json(row, "refusal_sentence", Sentence.class),
                        Sentence.verbatim(row.getString("refusal"))))
                .optional();
    }

    /** For a rig with no connection. Those of agents go through {@link RigLinks}. */
    public void heard(int id, Message.Status status) {
        jdbc.sql(
                        "insert into rig_pulse values (?, ?, now()) on conflict (rig_id) do update set status = excluded.status, heard_at = now()")
                .params(id, Wire.encode(status))
                .update();
    }

    public void disconnected(int id) {
        jdbc.sql("update rig_pulse set status = null where rig_id = ?")
                .param(id)
                .update();
    }

    private static Rig rig(ResultSet row, int index) throws SQLException {
        Message.Status status = Columns.json(row, "status", Message.Status.class);
        Capabilities filed = Columns.json(row, "capabilities", Capabilities.class);
        MeasuredSetup measured = Columns.json(row, "measured", MeasuredSetup.class);
        return new Rig(
                row.getInt("id"),
                row.getString("name"),
                filed != null && measured != null && measured.fits(filed)
                        ? filed.with(measured.over(filed.setup()))
                        : filed,
                status,
                Columns.instant(row, "heard_at"),
                status != null && row.getBoolean("online"));
    }
}
