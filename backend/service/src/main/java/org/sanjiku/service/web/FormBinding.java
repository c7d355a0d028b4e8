package org.sanjiku.service.web;

import java.beans.PropertyEditorSupport;
import java.util.List;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.standards.calc.InvalidInput;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.InitBinder;

/** Lets forms take stray spaces and full-width digits. */
@ControllerAdvice
class FormBinding {
    @InitBinder
    void register(WebDataBinder binder) {
        binder.registerCustomEditor(String.class, new StringTrimmerEditor(true));
        for (String field : List.of("password", "current")) { // A password is taken as it is typed.
            binder.registerCustomEditor(String.class, field, new PropertyEditorSupport() {
                @Override
                public void setAsText(String text) {
                    setValue(text);
                }
            });
        }
        binder.registerCustomEditor(Double.class, new PropertyEditorSupport() {
            @Override
            public void setAsText(String text) {
                try {
                    setValue(Numbers.tidy(text).isEmpty() ? null : Numbers.parse(text));
                } catch (InvalidInput e) {
                    throw new IllegalArgumentException(e);
                }
            }
        });
    }
}
