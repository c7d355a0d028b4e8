package org.sanjiku.service.account;

import jakarta.validation.constraints.NotBlank;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Tokens that stand for an account on the API. */
@Service
@Transactional
class ApiTokens {
    private final JdbcClient jdbc;

    record NewToken(@NotBlank @OneLine String name) {}

    record Token(int id, String name, Instant createdAt) {}

    /** The only time that the token itself is shown. */
    record IssuedToken(int id, String name, String token) {}

    ApiTokens(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    IssuedToken issue(Account account, NewToken request) {
        String token = Secrets.create();
        int id = jdbc.sql("insert into api_token (account_id, name, token_hash) values (?, ?, ?) returning id")
                .params(account.id(), request.name(), Secrets.hash(token))
                .query(Integer.class)
                .single();
        return new IssuedToken(id, request.name(), token);
    }

    List<Token> of(Account account, Paging paging) {
        return jdbc.sql(
                        "select id, name, created_at from api_token where account_id = ? order by id desc limit ? offset ?")
                .params(account.id(), paging.limit(), paging.offset())
                .query(Token.class)
                .list();
    }

    void revoke(Account account, int id) {
        if (jdbc.sql("delete from api_token where id = ? and account_id = ?")
                        .params(id, account.id())
                        .update()
                == 0) {
            throw Refusal.notFound(Sentence.of("missing.token", id));
        }
    }

    Optional<String> username(String token) {
        return jdbc.sql(
                        "select username from api_token t join account a on a.id = t.account_id where token_hash = ? and not disabled")
                .param(Secrets.hash(token))
                .query(String.class)
                .optional();
    }
}
