package org.sanjiku.service.web;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.catalina.connector.ClientAbortException;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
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
        Sentence why =
                switch (status) {
                    case UNAUTHORIZED -> Sentence.of("request.sign_in");
                    case FORBIDDEN ->
                        Sentence.of(path.startsWith("/api/") ? "request.wrong_role" : "request.wrong_role_or_old_form");
                    case TOO_MANY_REQUESTS -> Sentence.of("request.too_many_passwords");
                    case CONTENT_TOO_LARGE -> Sentence.of("request.too_large");
                    default -> Sentence.of("request.refused", Problem.title(status));
                };
        return answer(path, new Problem(status, why));
    }

    /** The browser has gone away, so there is no one to answer. */
    @ExceptionHandler({AsyncRequestNotUsableException.class, ClientAbortException.class})
    void disconnected() {}

    @ExceptionHandler(Exception.class)
    Object failed(Exception e, HttpServletRequest request) {
        return answer(request.getRequestURI(), describe(e));
    }

    private static Problem describe(Exception e) {
        if (e instanceof Refusal refusal) {
            String field = refusal.field();
            return field == null
                    ? new Problem(refusal.status(), refusal.sentence())
                    : Problem.ofFields(Map.of(field, refusal.sentence()));
        }
        if (e instanceof InvalidInput invalid) {
            return new Problem(HttpStatus.UNPROCESSABLE_CONTENT, invalid.sentence());
        }
        if (e instanceof BindException binding) {
            return Problem.ofFields(FieldErrors.of(binding));
        }
        if (e instanceof MaxUploadSizeExceededException) {
            return new Problem(HttpStatus.CONTENT_TOO_LARGE, Sentence.of("request.too_large"));
        }
        if (e instanceof MultipartException || e instanceof MissingServletRequestPartException) {
            return new Problem(HttpStatus.BAD_REQUEST, Sentence.of("request.not_multipart"));
        }
        if (e instanceof MethodArgumentTypeMismatchException mismatch) {
            return new Problem(
                    HttpStatus.BAD_REQUEST,
                    Sentence.of(
                            "request.bad_parameter",
                            mismatch.getName(),
                            Numbers.quote(String.valueOf(mismatch.getValue()))));
        }
        if (e instanceof HttpMessageNotReadableException) {
            return new Problem(HttpStatus.BAD_REQUEST, unreadable(e.getCause()));
        }
        if (e instanceof DataIntegrityViolationException || e instanceof OptimisticLockingFailureException) {
            LOG.warn("A change was refused: {}", e.getMessage());
            return new Problem(HttpStatus.CONFLICT, Sentence.of("request.simultaneous_change"));
        }
        if (e instanceof DataAccessResourceFailureException || e instanceof CannotCreateTransactionException) {
            LOG.warn("A request found no database: {}", e.getMessage());
            return new Problem(HttpStatus.SERVICE_UNAVAILABLE, Sentence.of("request.no_database"));
        }
        if (e instanceof ErrorResponse known) {
            HttpStatus status = HttpStatus.valueOf(known.getStatusCode().value());
            String detail = known.getBody().getDetail();
            return new Problem(
                    status,
                    status == HttpStatus.NOT_FOUND
                            ? Sentence.of("missing.address")
                            : detail == null
                                    ? Sentence.of("request.refused", Problem.title(status))
                                    : Sentence.verbatim(detail));
        }
        LOG.error("A request failed", e);
        return new Problem(HttpStatus.INTERNAL_SERVER_ERROR, Sentence.of("request.service_failed"));
    }

    private static Sentence unreadable(@Nullable Throwable cause) {
        if (cause instanceof UnrecognizedPropertyException unknown) {
            return Sentence.of(
                    "request.unknown_field", Numbers.quote(unknown.getPropertyName()), unknown.getKnownPropertyIds());
        }
        if (cause instanceof DatabindException mismatch && !mismatch.getPath().isEmpty()) {
            return Sentence.of(
                    "request.wrong_type",
                    mismatch.getPath().stream()
                            .map(step -> requireNonNullElse(step.getPropertyName(), "[" + step.getIndex() + "]"))
                            .collect(Collectors.joining(".")));
        }
        return Sentence.of("request.not_json");
    }

    private static Object answer(String path, Problem problem) {
        if (path.startsWith("/api/")) {
            return ResponseEntity.status(problem.status())
                    .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                    .body(problem.document(path));
        }
        return new ModelAndView(
                "failure",
                Map.of("heading", Problem.title(problem.status()), "detail", problem.detail()),
                problem.status());
    }
}
