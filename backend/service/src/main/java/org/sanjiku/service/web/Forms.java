package org.sanjiku.service.web;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Folder;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.http.HttpStatus;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.multipart.MaxUploadSizeExceededException;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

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

    /** Both suppliers give a view's name. The view gets {@code errors}, in the page's language by field, and the set {@code errorCodes}. */
    public static String submit(
            @Nullable BindingResult binding, Model model, Supplier<String> action, Supplier<String> again) {
        Map<String, Sentence> errors = binding == null ? new TreeMap<>() : FieldErrors.of(binding);
        try {
            if (errors.isEmpty()) {
                return action.get();
            }
        } catch (Refusal refusal) {
            if (refusal.status() == HttpStatus.NOT_FOUND) {
                throw refusal;
            }
            errors.put(requireNonNullElse(refusal.field(), WHOLE), refusal.sentence());
        } catch (InvalidInput e) {
            errors.put(WHOLE, e.sentence());
        }
        Map<String, String> worded = new TreeMap<>();
        errors.forEach((field, error) -> worded.put(field, PageLanguage.words().say(error)));
        model.addAttribute("errors", worded);
        model.addAttribute(
                "errorCodes", errors.values().stream().map(Sentence::code).collect(Collectors.toSet()));
        return again.get();
    }

    /** Shows a notice of success at the top of the next page. */
    public static void done(RedirectAttributes next, Sentence notice) {
        next.addFlashAttribute("done", PageLanguage.words().say(notice));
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
