package org.sanjiku.service.intake;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.annotation.Transactional;

/** Saved ways to read a logger's files. */
@Repository
@Transactional
class Mappings {
    private static final int LONGEST_NAME = 60;

    private final JdbcClient jdbc;

    record Saved(int id, String name, Map<String, String> fields) {
        Answers answers() {
            return new Answers(Map.of(Answers.MAPPING, name)).over(new Answers(fields));
        }
    }

    Mappings(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    private List<Saved> select(String rest, Object... params) {
        return jdbc.sql("select * from import_mapping " + rest)
                .params(params)
                .query((row, index) -> new Saved(
                        row.getInt("id"),
                        row.getString("name"),
                        Wire.decode(row.getString("answers"), Answers.class).fields()))
                .list();
    }

    List<Saved> all() {
        return select("order by name");
    }

    Answers named(String name) {
        return select("where name = ?", name).stream()
                .findFirst()
                .orElseThrow(() -> Refusal.of("mapping", Sentence.of("import.no_such_mapping")))
                .answers();
    }

    /** The last that was saved for a file with these headings. */
    Optional<Answers> matching(List<String> headings) {
        if (headings.isEmpty()) {
            return Optional.empty();
        }
        return select("where headings = ? order by saved_at desc limit 1", Wire.encode(headings)).stream()
                .findFirst()
                .map(Saved::answers);
    }

    /** In place of any of this name. */
    void save(String name, List<String> headings, Answers answers) {
        if (name.isBlank() || !OneLine.Check.fits(name, LONGEST_NAME)) {
            throw Refusal.of("saveAs", Sentence.of("import.one_line", LONGEST_NAME));
        }
        jdbc.sql("""
insert into import_mapping (name, headings, answers) values (?, ?, ?::jsonb)
on conflict (name) do update set headings = excluded.headings, answers = excluded.answers, saved_at = now()
""")
                .params(name.strip(), Wire.encode(headings), Wire.encode(answers))
                .update();
    }

    void remove(int id) {
        if (jdbc.sql("delete from import_mapping where id = ?").param(id).update() == 0) {
            throw Refusal.notFound(Sentence.of("import.no_mapping", id));
        }
    }
}
