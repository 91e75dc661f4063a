package org.formbind.it.mapped;

import jakarta.persistence.EntityManager;
import jakarta.validation.Valid;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.hibernate.Hibernate;
import org.hibernate.resource.jdbc.spi.StatementInspector;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseBody;

/** An application of its own, so that a test can load it with enhanced entities. It is reached over HTTP alone. */
@SpringBootApplication
@Controller
public class SchoolApplication {
    private static final AtomicInteger WRITES = new AtomicInteger();

    private final EntityManager entities;
    private final TransactionTemplate transaction;

    /** Counts the statements that change a table. */
    public static class WriteCounter implements StatementInspector {
        @Override
        public String inspect(String sql) {
            if (sql.matches("(?is)(insert|update|delete|merge) .*")) {
                WRITES.incrementAndGet();
            }
            return sql;
        }
    }

    SchoolApplication(EntityManager entities, TransactionTemplate transaction) {
        this.entities = entities;
        this.transaction = transaction;
    }

    @GetMapping("/new/{rows}")
    String create(@PathVariable String rows) {
        return "redirect:/" + transaction.execute(status -> entities.merge(new Register())).id + "/" + rows;
    }

    @ModelAttribute
    Register register(@PathVariable Optional<Long> number, @PathVariable(required = false) String rows) {
        return number.map(id -> transaction.execute(status -> {
                    Register register = entities.find(Register.class, id);
                    Hibernate.initialize(register.marks(rows));
                    return register;
                }))
                .orElse(null);
    }

    @GetMapping("/{number}/{rows}")
    String show(@PathVariable String rows) {
        return "mapped/register";
    }

    /** It commits whether or not the post is valid, as an audit log would. */
    @PostMapping("/{number}/{rows}")
    String save(@Valid Register register, BindingResult result) {
        if (register.year == 0) {
            result.rejectValue("year", "closed", "The handler refuses this year");
        }
        transaction.executeWithoutResult(status -> {
            if (!result.hasErrors()) {
                entities.merge(register);
            }
        });
        return result.hasErrors() ? "mapped/register" : "redirect:/{number}/{rows}";
    }

    @GetMapping("/{number}/{rows}/stored")
    @ResponseBody
    String stored(@PathVariable long number, @PathVariable String rows) {
        return transaction.execute(status -> {
            Register register = entities.find(Register.class, number);
            return register.rest() + " "
                    + register.marks(rows).stream()
                            .map(Register.Mark::text)
                            .sorted()
                            .toList();
        });
    }

    @GetMapping("/writes")
    @ResponseBody
    String writes() {
        return WRITES.toString();
    }
}
