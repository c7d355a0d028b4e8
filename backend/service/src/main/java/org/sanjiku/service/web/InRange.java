package org.sanjiku.service.web;

import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.procedure.Setting;

/** A number within the range that its setting declares, so that a form shows this error together with the others. */
@Target({ElementType.FIELD, ElementType.PARAMETER})
@Retention(RetentionPolicy.RUNTIME)
@Constraint(validatedBy = InRange.Check.class)
public @interface InRange {
    Setting value();

    String message() default "plan.range";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    final class Check implements ConstraintValidator<InRange, Double> {
        private double min;
        private double max;

        @Override
        public void initialize(InRange constraint) {
            min = constraint.value().min();
            max = constraint.value().max();
        }

        @Override
        public boolean isValid(@Nullable Double number, ConstraintValidatorContext context) {
            return number == null || (number >= min && number <= max);
        }
    }
}
