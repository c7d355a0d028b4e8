package org.sanjiku.service.intake;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.database.Columns;
import org.sanjiku.service.result.StoredFiles.Stored;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Repository;

/** The table of uploads. Templates call it as {@code @uploads}. */
@Repository
public class Uploads {
    private final JdbcClient jdbc;

    /** @param state open, importing or done
     * @param problem why the last attempt to import it failed, if it did, in English
     * @param reasons that problem, or those of the outcome, for a reader in any language */
    record Draft(
            int id,
            @Nullable Integer projectId,
            String actor,
            Instant at,
            Answers answers,
            String state,
            @Nullable String problem,
            Importer.@Nullable Outcome outcome,
            List<Sentence> reasons,
            List<Stored> files) {
        public String title() {
            return files.get(0).name() + (files.size() > 1 ? " +" + (files.size() - 1) : "");
        }
    }

    Uploads(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** @param begin whether it is to be imported now */
    int add(List<Stored> files, @Nullable Integer projectId, Answers answers, boolean begin, String actor) {
        int id = jdbc.sql(
                        "insert into upload (project_id, actor, answers, state) values (?, ?, ?::jsonb, ?) returning id")
                .params(Arrays.asList(projectId, actor, Wire.encode(answers), state(begin)))
                .query(Integer.class)
                .single();
        files.forEach(file -> jdbc.sql("insert into upload_file (upload_id, name, sha256) values (?, ?, ?)")
                .params(id, file.name(), file.sha256())
                .update());
        return id;
    }

    private static String state(boolean begin) {
        return begin ? "importing" : "open";
    }

    Draft get(int id) {
        return select("where id = ?", id).stream()
                .findFirst()
                .orElseThrow(() -> Refusal.notFound(Sentence.of("import.no_upload", id)));
    }

    /** Newest first. */
    public List<Draft> unfinished() {
        return select("where state <> 'done' order by id desc limit 100");
    }

    /** The next to be imported, which no other node takes until the transaction ends. */
    Optional<Draft> claim() {
        return select("where state = 'importing' order by id limit 1 for update skip locked").stream()
                .findFirst();
    }

    private List<Draft> select(String rest, Object... params) {
        return jdbc.sql("select * from upload " + rest)
                .params(params)
                .query((row, index) -> new Draft(
                        row.getInt("id"),
                        row.getObject("project_id", Integer.class),
                        row.getString("actor"),
                        requireNonNull(Columns.instant(row, "at")),
                        Wire.decode(row.getString("answers"), Answers.class),
                        row.getString("state"),
                        row.getString("problem"),
                        Columns.json(row, "outcome", Importer.Outcome.class),
                        reasons(row),
                        jdbc.sql(
                                        "select name, sha256, bytes from upload_file join stored_file using (sha256) where upload_id = ? order by id")
                                .param(row.getInt("id"))
                                .query(Stored.class)
                                .list()))
                .list();
    }

    /** Earlier releases stored only the English words. */
    private static List<Sentence> reasons(ResultSet row) throws SQLException {
        Sentence[] stored = Columns.json(row, "reasons", Sentence[].class);
        if (stored != null) {
            return List.of(stored);
        }
        Importer.Outcome outcome = Columns.json(row, "outcome", Importer.Outcome.class);
        return (outcome == null ? Stream.ofNullable(row.getString("problem")) : outcome.problems().stream())
                .map(Sentence::verbatim)
                .toList();
    }

    /** @param begin whether it is to be imported now */
    void answer(int id, @Nullable Integer projectId, Answers answers, boolean begin, String actor) {
        requireOpen(
                id,
                jdbc.sql(
                                "update upload set project_id = ?, answers = ?::jsonb, state = ?, actor = ?, problem = null, reasons = null where id = ? and state = 'open'")
                        .params(Arrays.asList(projectId, Wire.encode(answers), state(begin), actor, id))
                        .update());
    }

    void discard(int id) {
        requireOpen(
                id,
                jdbc.sql("delete from upload where id = ? and state = 'open'")
                        .param(id)
                        .update());
    }

    private void requireOpen(int id, int changed) {
        if (changed == 0) {
            get(id);
            throw Refusal.conflict(Sentence.of("import.already_importing"));
        }
    }

    void done(int id, Importer.Finished finished) {
        jdbc.sql("update upload set state = 'done', outcome = ?::jsonb, reasons = ?::json where id = ?")
                .params(Wire.encode(finished.outcome()), Wire.encode(finished.skipped()), id)
                .update();
    }

    void failed(int id, Sentence problem) {
        jdbc.sql(
                        "update upload set state = 'open', problem = ?, reasons = ?::json where id = ? and state = 'importing'")
                .params(problem.english().replace("\0", ""), Wire.encode(List.of(problem)), id)
                .update();
    }

    @Scheduled(fixedDelay = 3_600_000, initialDelay = 60_000)
    void forget() {
        jdbc.sql("""
delete from upload where at < now() - interval '7 days' and state <> 'importing';
delete from stored_file f where not exists (select from upload_file where sha256 = f.sha256) and not exists (select from result_file where sha256 = f.sha256)
""").update();
    }
}
