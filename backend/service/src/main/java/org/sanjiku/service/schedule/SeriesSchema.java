package org.sanjiku.service.schedule;

import static java.util.Objects.requireNonNull;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.media.NumberSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.procedure.Setting;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.stereotype.Component;

/** Gives the API's description the methods, and each setting's range and methods, as they are declared. */
@Component
class SeriesSchema implements OpenApiCustomizer {
    @Override
    public void customise(OpenAPI api) {
        for (String request : List.of("NewSeries", "NewSpecimen")) {
            Schema<?> schema = api.getComponents().getSchemas().get(request);
            if (schema != null) {
                describe(schema, request.equals("NewSpecimen"));
            }
        }
    }

    private static void describe(Schema<?> request, boolean ofSpecimen) {
        if (!ofSpecimen) {
            StringSchema method = new StringSchema();
            method.setDescription(
                    requireNonNull(request.getProperties().get("method")).getDescription());
            method.setEnum(Methods.all().stream().map(Method::code).toList());
            request.addProperty("method", method);
        }
        Schema<?> all = requireNonNull(request.getProperties().get("settings"));
        for (Setting setting : Setting.values()) {
            if (!ofSpecimen || setting.perSpecimen()) {
                all.addProperty(setting.key(), withRange(new NumberSchema(), setting));
            }
            Schema<?> own = request.getProperties().get(setting.key());
            if (own != null) {
                withRange(own, setting);
            }
        }
    }

    private static Schema<?> withRange(Schema<?> field, Setting setting) {
        String methods = Methods.all().stream()
                .map(Method::code)
                .filter(setting::appliesTo)
                .collect(Collectors.joining(", "));
        field.setMinimum(BigDecimal.valueOf(setting.min()));
        field.setMaximum(BigDecimal.valueOf(setting.max()));
        field.setDescription((field.getDescription() == null ? "" : field.getDescription() + ". ")
                + (setting.needed() ? "Needed for " : "For ")
                + methods);
        return field;
    }
}
