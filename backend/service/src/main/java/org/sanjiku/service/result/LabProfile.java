package org.sanjiku.service.result;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Picture;
import org.sanjiku.service.report.Letterhead;
import org.sanjiku.service.web.Version;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.annotation.Transactional;

/** The lab's name and logo, for its reports. */
@Repository
@Transactional
public class LabProfile {
    private final JdbcClient jdbc;

    LabProfile(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Letterhead letterhead() {
        return jdbc.sql("select name, logo from lab")
                .query((row, index) -> {
                    byte[] logo = row.getBytes("logo");
                    return new Letterhead(row.getString("name"), logo == null ? null : Picture.stored(logo));
                })
                .single();
    }

    int version() {
        return jdbc.sql("select version from lab").query(Integer.class).single();
    }

    void save(Letterhead letterhead, @Nullable Integer version) {
        Version.requireIfGiven(
                version,
                jdbc.sql("select version from lab for update")
                        .query(Integer.class)
                        .single());
        save(letterhead);
    }

    public void save(Letterhead letterhead) {
        jdbc.sql("update lab set name = ?, logo = ?, version = version + 1")
                .params(Arrays.asList(
                        letterhead.labName(),
                        letterhead.logo() == null ? null : letterhead.logo().bytes()))
                .update();
    }
}
