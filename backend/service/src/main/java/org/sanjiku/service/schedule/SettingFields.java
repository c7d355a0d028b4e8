package org.sanjiku.service.schedule;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.procedure.PlanError;
import org.sanjiku.standards.procedure.Setting;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.PropertyAccessorFactory;

/**
 * Where a setting stands in a request for a series. Any setting can be given in the map {@code settings}, so a new one needs
 * nothing here. Most also have a field of their own, which is named like their key.
 */
final class SettingFields {
    private static final String MAP = "settings";

    private SettingFields() {}

    static String camelCase(String key) {
        return Pattern.compile("_(.)").matcher(key).replaceAll(letter -> letter.group(1)
                .toUpperCase(Locale.ROOT));
    }

    static boolean has(Class<? extends Record> request, Setting setting) {
        return BeanUtils.getPropertyDescriptor(request, camelCase(setting.key())) != null;
    }

    /** As a form names it. */
    static String name(Class<? extends Record> request, Setting setting) {
        return has(request, setting) ? camelCase(setting.key()) : MAP + "[" + setting.key() + "]";
    }

    /** @throws PlanError if it is given in both places */
    static @Nullable Double value(Record request, Setting setting) {
        BeanWrapper fields = PropertyAccessorFactory.forBeanPropertyAccess(request);
        Object own = has(request.getClass(), setting) ? fields.getPropertyValue(camelCase(setting.key())) : null;
        Object mapped = fields.getPropertyValue(MAP) instanceof Map<?, ?> map ? map.get(setting.key()) : null;
        if (own != null && mapped != null) {
            throw new PlanError(setting.key(), Sentence.of("plan.given_twice"));
        }
        return (Double) (own != null ? own : mapped);
    }

    /** @throws PlanError for a key that is no setting's, or one that a specimen cannot have for itself */
    static void requireKnown(@Nullable Map<String, @Nullable Double> settings, boolean ofSpecimen) {
        for (String key : settings == null ? Set.<String>of() : settings.keySet()) {
            if (!Setting.withKey(key).perSpecimen() && ofSpecimen) {
                throw new PlanError(key, Sentence.of("plan.whole_series"));
            }
        }
    }
}
