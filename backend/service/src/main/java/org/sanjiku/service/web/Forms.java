package org.sanjiku.service.web;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Folder;
import org.sanjiku.standards.calc.InvalidInput;
import org.springframework.http.HttpStatus;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.web.multipart.MaxUploadSizeExceededException;
import org.springframework.web.multipart.MultipartFile;

/** Carries out a posted form, or shows it again with each error beside its field. Templates refill fields from the request. */
public final class Forms {
    /** The key of an error that belongs to no one field. */
    private static final String WHOLE = "form";

    private Forms() {}

    /** @param next the path to go to afterwards */
    public static String submit(
            @Nullable BindingResult binding, Model model, String next, Runnable action, Supplier<String> again) {
        return submit(
                binding,
                model,
                () -> {
                    action.run();
                    return "redirect:" + next;
                },
                again);
    }

    /** Both suppliers give a view's name. */
    public static String submit(
            @Nullable BindingResult binding, Model model, Supplier<String> action, Supplier<String> again) {
        Map<String, String> errors = binding == null ? new LinkedHashMap<>() : errors(binding);
        try {
            if (errors.isEmpty()) {
                return action.get();
            }
        } catch (Refusal refusal) {
            if (refusal.status() == HttpStatus.NOT_FOUND) {
                throw refusal;
            }
            errors.put(requireNonNullElse(refusal.field(), WHOLE), String.valueOf(refusal.getMessage()));
        } catch (InvalidInput e) {
            errors.put(WHOLE, String.valueOf(e.getMessage()));
        }
        model.addAttribute("errors", errors);
        return again.get();
    }

    static Map<String, String> errors(BindingResult binding) {
        Map<String, String> errors = new TreeMap<>();
        for (FieldError error : binding.getFieldErrors()) {
            errors.putIfAbsent(error.getField(), message(error));
        }
        return errors;
    }

    private static String message(FieldError error) {
        if (error.getRejectedValue() instanceof Double number && number.isNaN()) {
            return "must be a number, such as 12.5";
        }
        return error.isBindingFailure() ? "is not a possible value" : String.valueOf(error.getDefaultMessage());
    }

    /** A request's parameters, less those that mean something else. */
    public static Map<String, String> without(Map<String, String> parameters, String... names) {
        Map<String, String> rest = new TreeMap<>(parameters);
        Stream.of(names).forEach(rest::remove);
        return rest;
    }

    /** The content of an optional file field, or null if none was chosen. */
    public static byte @Nullable [] content(@Nullable MultipartFile file) {
        if (file != null && file.getSize() > Folder.MAX_FILE_BYTES) {
            throw new MaxUploadSizeExceededException(Folder.MAX_FILE_BYTES);
        }
        try {
            return file == null
                            || (file.isEmpty()
                                    && requireNonNullElse(file.getOriginalFilename(), "")
                                            .isEmpty())
                    ? null
                    : file.getBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
