package org.sanjiku.service.web;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.catalina.connector.ClientAbortException;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.standards.calc.InvalidInput;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.validation.BindException;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.context.request.async.AsyncRequestNotUsableException;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.multipart.MaxUploadSizeExceededException;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.multipart.support.MissingServletRequestPartException;
import org.springframework.web.servlet.ModelAndView;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;

/** Answers every failure: with problem details under {@code /api}, and with a page elsewhere. */
@Controller
@ControllerAdvice
class Failures implements ErrorController {
    private static final Logger LOG = LoggerFactory.getLogger(Failures.class);

    /** For what the security filters and the server itself refuse. */
    @RequestMapping("/error")
    Object refused(HttpServletRequest request) {
        HttpStatus status = request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer code
                ? HttpStatus.valueOf(code)
                : HttpStatus.NOT_FOUND;
        String path = String.valueOf(request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI));
        return answer(
                path,
                problem(
                        status,
                        switch (status) {
                            case UNAUTHORIZED -> "Sign in with HTTP Basic or a bearer token.";
                            case FORBIDDEN ->
                                path.startsWith("/api/")
                                        ? "Your role may not do this."
                                        : "Your role may not do this, or the form had expired.";
                            case TOO_MANY_REQUESTS ->
                                "Too many wrong passwords. Try again in 15 minutes, or use a token.";
                            case CONTENT_TOO_LARGE -> UploadLimit.WORDS;
                            default -> status.getReasonPhrase() + ".";
                        }));
    }

    /** The browser has gone away, so there is no one to answer. */
    @ExceptionHandler({AsyncRequestNotUsableException.class, ClientAbortException.class})
    void disconnected() {}

    @ExceptionHandler(Exception.class)
    Object failed(Exception e, HttpServletRequest request) {
        return answer(request.getRequestURI(), describe(e));
    }

    private static ProblemDetail describe(Exception e) {
        if (e instanceof Refusal refusal) {
            String message = String.valueOf(e.getMessage());
            return refusal.field() == null
                    ? problem(refusal.status(), message)
                    : invalid(Map.of(refusal.field(), message));
        }
        if (e instanceof InvalidInput) {
            return problem(HttpStatus.UNPROCESSABLE_CONTENT, String.valueOf(e.getMessage()));
        }
        if (e instanceof BindException binding) {
            return invalid(Forms.errors(binding));
        }
        if (e instanceof MaxUploadSizeExceededException) {
            return problem(HttpStatus.CONTENT_TOO_LARGE, UploadLimit.WORDS);
        }
        if (e instanceof MultipartException || e instanceof MissingServletRequestPartException) {
            return problem(HttpStatus.BAD_REQUEST, "Send the file as multipart/form-data, in a part named file.");
        }
        if (e instanceof MethodArgumentTypeMismatchException mismatch) {
            return problem(
                    HttpStatus.BAD_REQUEST,
                    mismatch.getName() + " cannot be " + Numbers.quote(String.valueOf(mismatch.getValue())) + ".");
        }
        if (e instanceof HttpMessageNotReadableException) {
            return problem(HttpStatus.BAD_REQUEST, unreadable(e.getCause()));
        }
        if (e instanceof DataIntegrityViolationException || e instanceof OptimisticLockingFailureException) {
            LOG.warn("A change was refused: {}", e.getMessage());
            return problem(
                    HttpStatus.CONFLICT, "This conflicts with a change that was just made. Reload and try again.");
        }
        if (e instanceof DataAccessResourceFailureException || e instanceof CannotCreateTransactionException) {
            LOG.warn("A request found no database: {}", e.getMessage());
            return problem(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "The database is out of reach. The rigs keep their readings until it is back.");
        }
        if (e instanceof ErrorResponse known) {
            return known.getStatusCode().value() == HttpStatus.NOT_FOUND.value()
                    ? problem(HttpStatus.NOT_FOUND, "There is nothing at this address.")
                    : known.getBody();
        }
        LOG.error("A request failed", e);
        return problem(HttpStatus.INTERNAL_SERVER_ERROR, "The service failed. Its log has the cause.");
    }

    private static String unreadable(@Nullable Throwable cause) {
        if (cause instanceof UnrecognizedPropertyException unknown) {
            return Numbers.quote(unknown.getPropertyName()) + " is not a known field; use "
                    + unknown.getKnownPropertyIds() + ".";
        }
        if (cause instanceof DatabindException mismatch && !mismatch.getPath().isEmpty()) {
            return mismatch.getPath().stream()
                            .map(step -> requireNonNullElse(step.getPropertyName(), "[" + step.getIndex() + "]"))
                            .collect(Collectors.joining("."))
                    + " has a value of the wrong kind.";
        }
        return "The body is not a JSON object of at most 1 MB.";
    }

    private static ProblemDetail invalid(Map<String, String> errors) {
        Map<String, String> named = new TreeMap<>();
        errors.forEach(
                (field, message) -> named.put(field.replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT), message));
        ProblemDetail problem = problem(
                HttpStatus.UNPROCESSABLE_CONTENT,
                named.entrySet().stream()
                        .map(e -> e.getKey() + ": " + e.getValue())
                        .collect(Collectors.joining("; ")));
        problem.setProperty("errors", named);
        return problem;
    }

    private static ProblemDetail problem(HttpStatus status, String detail) {
        return ProblemDetail.forStatusAndDetail(status, detail);
    }

    private static Object answer(String path, ProblemDetail problem) {
        if (path.startsWith("/api/")) {
            problem.setInstance(URI.create(path.replaceAll("[^\\w/.~-]", "_")));
            return ResponseEntity.status(problem.getStatus())
                    .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                    .body(problem);
        }
        return new ModelAndView("failure", Map.of("problem", problem), HttpStatusCode.valueOf(problem.getStatus()));
    }
}
