package org.sanjiku.service.web;

import java.time.ZoneId;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/** The lab's time zone, read once for each request. */
@Component
public class LabZone {
    private final JdbcClient jdbc;

    LabZone(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public ZoneId get() {
        RequestAttributes request = RequestContextHolder.getRequestAttributes();
        if (request != null
                && request.getAttribute(LabZone.class.getName(), RequestAttributes.SCOPE_REQUEST)
                        instanceof ZoneId known) {
            return known;
        }
        ZoneId zone = jdbc.sql("select time_zone from settings")
                .query(String.class)
                .optional()
                .map(ZoneId::of)
                .orElseGet(ZoneId::systemDefault);
        if (request != null) {
            request.setAttribute(LabZone.class.getName(), zone, RequestAttributes.SCOPE_REQUEST);
        }
        return zone;
    }
}
