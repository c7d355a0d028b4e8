package org.sanjiku.service.web;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.util.Map;
import java.util.TreeMap;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;

/** Turns failed constraints into sentences. A constraint that is not listed here gives a sentence's code as its {@code message}. */
final class FieldErrors {
    private FieldErrors() {}

    /** The first error of each field, by the field's name. */
    static Map<String, Sentence> of(BindingResult binding) {
        Map<String, Sentence> errors = new TreeMap<>();
        for (FieldError error : binding.getFieldErrors()) {
            errors.putIfAbsent(error.getField(), sentence(error));
        }
        return errors;
    }

    private static Sentence sentence(FieldError error) {
        if (error.getRejectedValue() instanceof Double number && number.isNaN()) {
            return Sentence.of("field.not_a_number");
        }
        if (!error.contains(ConstraintViolation.class)) {
            return Sentence.of("field.impossible_value");
        }
        ConstraintDescriptor<?> constraint =
                error.unwrap(ConstraintViolation.class).getConstraintDescriptor();
        Map<String, Object> attributes = constraint.getAttributes();
        return switch (constraint.getAnnotation().annotationType().getSimpleName()) {
            case "NotNull", "NotBlank" -> Sentence.of("field.required");
            case "Min", "DecimalMin" -> Sentence.of("field.at_least", attributes.get("value"));
            case "Max", "DecimalMax" -> Sentence.of("field.at_most", attributes.get("value"));
            case "Size" -> Sentence.of("field.entries", attributes.get("min"), attributes.get("max"));
            case "OneLine" -> Sentence.of("field.one_line", attributes.get("max"));
            case "InRange" -> ((InRange) constraint.getAnnotation()).value().range();
            default -> Sentence.of(constraint.getMessageTemplate());
        };
    }
}
