package org.sanjiku.service.web;

import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;

/**
 * Why a request failed, for an error page or the API.
 *
 * @param errors by field, in snake case
 */
record Problem(HttpStatus status, Sentence detail, Map<String, Sentence> errors) {
    Problem(HttpStatus status, Sentence detail) {
        this(status, detail, Map.of());
    }

    /** @param errors by field, in camel case */
    static Problem ofFields(Map<String, Sentence> errors) {
        Map<String, Sentence> named = new TreeMap<>();
        errors.forEach(
                (field, error) -> named.put(field.replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT), error));
        Sentence all = Sentence.list(named.entrySet().stream()
                .map(error -> error.getValue().at(error.getKey()))
                .toList());
        return new Problem(HttpStatus.UNPROCESSABLE_CONTENT, Sentence.of("request.invalid_fields", all), named);
    }

    static Sentence title(HttpStatus status) {
        return switch (status) {
            case BAD_REQUEST -> Sentence.of("status.bad_request");
            case FORBIDDEN -> Sentence.of("status.forbidden");
            case NOT_FOUND -> Sentence.of("status.not_found");
            case METHOD_NOT_ALLOWED -> Sentence.of("status.method_not_allowed");
            case CONFLICT -> Sentence.of("status.conflict");
            case CONTENT_TOO_LARGE -> Sentence.of("status.too_large");
            case UNPROCESSABLE_CONTENT -> Sentence.of("status.unprocessable");
            case INTERNAL_SERVER_ERROR -> Sentence.of("status.server_error");
            case SERVICE_UNAVAILABLE -> Sentence.of("status.unavailable");
            default -> Sentence.verbatim(status.getReasonPhrase());
        };
    }

    /** The document of RFC 9457, in English, with codes for programs to read. */
    ProblemDetail document(String path) {
        ProblemDetail document = ProblemDetail.forStatusAndDetail(status, detail.english());
        document.setInstance(URI.create(path.replaceAll("[^\\w/.~-]", "_")));
        document.setProperty("code", code(detail));
        if (!errors.isEmpty()) {
            Map<String, String> words = new TreeMap<>();
            Map<String, String> codes = new TreeMap<>();
            errors.forEach((field, error) -> {
                words.put(field, error.english());
                codes.put(field, code(error));
            });
            document.setProperty("errors", words);
            document.setProperty("error_codes", codes);
        }
        return document;
    }

    /** For a sentence at a place, or a list, the code of the first sentence inside. */
    private static String code(Sentence sentence) {
        return switch (sentence.code()) {
            case "place" -> code(sentence.cause());
            case "list" -> code((Sentence) sentence.args().get(0));
            case "verbatim" -> "request.refused";
            default -> sentence.code();
        };
    }
}
