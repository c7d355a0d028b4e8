package org.sanjiku.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** Answers with a file to save. */
public final class Downloads {
    private Downloads() {}

    public static String attachment(String name) {
        boolean plain = name.matches("[\\w.-]+");
        ContentDisposition.Builder builder = ContentDisposition.attachment();
        return (plain ? builder.filename(name) : builder.filename(name, UTF_8))
                .build()
                .toString();
    }

    public static ResponseEntity<byte[]> of(String name, MediaType type, byte[] content) {
        return ResponseEntity.ok()
                .contentType(type)
                .header(HttpHeaders.CONTENT_DISPOSITION, attachment(name))
                .body(content);
    }

    /** For a file that is written as it is made. */
    public static OutputStream start(HttpServletResponse response, String name, String type) throws IOException {
        response.setContentType(type);
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, attachment(name));
        return response.getOutputStream();
    }
}
