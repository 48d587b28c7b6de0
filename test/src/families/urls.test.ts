import { fails, rule } from "../../support/table.js";

rule("parts are given as written", [
  ["parse_url('HTTP://u:p@Example.com:80/a%20b?q=a+b#top', 'HOST')", "Example.com"],
  ["parse_url('http://u:p@example.com:80/', 'USERINFO')", "u:p"],
  ["parse_url('http://example.com/a%20b?q=a+b#top', 'FILE')", "/a%20b?q=a+b"],
  ["parse_url('http://example.com?aq=1&q=a+b&q=2', 'QUERY', 'q')", "a+b"],
  ["parse_url('http://example.com?a=1', 'QUERY', 'a|b')", null],
  ["parse_url('http://[::1]:80', 'HOST')", "[::1]"],
  ["parse_url('http://example.com', 'host')", null],
]);

rule("an authority that is no server's has no host", [
  ["parse_url('http://a_b.com/', 'HOST')", null],
  ["parse_url('http://a_b.com/', 'AUTHORITY')", "a_b.com"],
  ["parse_url('http://1.2.3.400/', 'HOST')", null],
  ["parse_url('mailto:a@example.com', 'PATH')", null],
]);

rule("an invalid URL fails", [
  ["parse_url('http://example.com/a b', 'HOST')", fails("INVALID_URL")],
  ["parse_url('http://[1::2::3]/', 'HOST')", fails("INVALID_URL")],
  ["try_parse_url('http://', 'HOST')", null],
]);

rule("encoding is that of HTML forms", [
  ["url_encode('a b~*é')", "a+b%7E*%C3%A9"],
  ["url_decode('a+%C3%A9%FF')", "a é�"],
  ["url_decode('%4')", fails("CANNOT_DECODE_URL")],
]);
