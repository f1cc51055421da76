row:
- rfc2822: Fri, 13 Sep 2024 12:55:00 -0030
  rfc2822_option: Fri, 13 Sep 2024 12:55:00 -0030
  rfc2822_or_none: Fri, 13 Sep 2024 12:55:00 -0030
  rfc3339: 2024-09-13T12:55:00Z
  rfc3339_option: 2024-09-13T12:55:00Z
  rfc3339_or_none: 2024-09-13T12:55:00Z
  http_date: Fri, 13 Sep 2024 12:55:00 GMT
  http_date_option: Fri, 13 Sep 2024 12:55:00 GMT
  http_date_or_none: Fri, 13 Sep 2024 12:55:00 GMT
  cookie_date: Fri, 13 Sep 2024 12:55:00 GMT
  cookie_date_option: Fri, 13 Sep 2024 12:55:00 GMT
  cookie_date_or_none: Fri, 13 Sep 2024 12:55:00 GMT
  iso8601: 2024-09-13
  iso8601_option: 2024-09-13
  iso8601_or_none: 2024-09-13
  lenient: 2024-09-13 UTC-05:00
  lenient_option: 2024-09-13 UTC-05:00
  lenient_or_none: 2024-09-13 UTC-05:00
  uuid: 67e55044-10b1-426f-9247-bb680e5fe0c8
  uuid_option: 67e55044-10b1-426f-9247-bb680e5fe0c8
  uuid_or_none: 67e55044-10b1-426f-9247-bb680e5fe0c8
- rfc2822: Mon, 01 Jan 1900 00:00:00 +2359
  rfc2822_option: null
  rfc2822_or_none: null
  rfc3339: 0000-01-01T00:00:00+23:59
  rfc3339_option: null
  rfc3339_or_none: null
  http_date: Fri, 31 Dec 9999 23:59:59 GMT
  http_date_option: null
  http_date_or_none: null
  cookie_date: Mon, 01 Jan 1601 00:00:00 GMT
  cookie_date_option: null
  cookie_date_or_none: null
  iso8601: 0000-01-01
  iso8601_option: null
  iso8601_or_none: null
  lenient: 2024-09-13 UTC+00:00
  lenient_option: null
  lenient_or_none: null
  uuid: 00000000-0000-0000-0000-000000000000
  uuid_option: null
  uuid_or_none: null
- rfc2822: Sat, 31 Dec 2016 23:59:60 +0000
  rfc2822_option: Sat, 31 Dec 2016 23:59:60 +0000
  rfc2822_or_none: Sat, 31 Dec 2016 23:59:60 +0000
  rfc3339: 9999-12-31T23:59:59.999999999-23:59
  rfc3339_option: 9999-12-31T23:59:59.999999999-23:59
  rfc3339_or_none: 9999-12-31T23:59:59.999999999-23:59
  http_date: Sat, 31 Dec 2016 23:59:60 GMT
  http_date_option: Sat, 31 Dec 2016 23:59:60 GMT
  http_date_or_none: Sat, 31 Dec 2016 23:59:60 GMT
  cookie_date: Fri, 31 Dec 9999 23:59:59 GMT
  cookie_date_option: Fri, 31 Dec 9999 23:59:59 GMT
  cookie_date_or_none: Fri, 31 Dec 9999 23:59:59 GMT
  iso8601: 2024-09-13T12:55:00
  iso8601_option: 2024-09-13T12:55:00
  iso8601_or_none: 2024-09-13T12:55:00
  lenient: 1883-01-01T12:00:00-04:56:02
  lenient_option: 1883-01-01T12:00:00-04:56:02
  lenient_or_none: 1883-01-01T12:00:00-04:56:02
  uuid: ffffffff-ffff-ffff-ffff-ffffffffffff
  uuid_option: ffffffff-ffff-ffff-ffff-ffffffffffff
  uuid_or_none: ffffffff-ffff-ffff-ffff-ffffffffffff
- rfc2822: Fri, 31 Dec 9999 23:59:59 -2359
  rfc2822_option: Fri, 31 Dec 9999 23:59:59 -2359
  rfc2822_or_none: Fri, 31 Dec 9999 23:59:59 -2359
  rfc3339: 2017-01-01T08:59:60.500+09:00
  rfc3339_option: 2017-01-01T08:59:60.500+09:00
  rfc3339_or_none: 2017-01-01T08:59:60.500+09:00
  http_date: Mon, 01 Jan 0001 00:00:00 GMT
  http_date_option: Mon, 01 Jan 0001 00:00:00 GMT
  http_date_or_none: Mon, 01 Jan 0001 00:00:00 GMT
  cookie_date: Fri, 13 Sep 2024 12:55:00 GMT
  cookie_date_option: Fri, 13 Sep 2024 12:55:00 GMT
  cookie_date_or_none: Fri, 13 Sep 2024 12:55:00 GMT
  iso8601: 2024-09-13T12:55:00.123456789-05:30
  iso8601_option: 2024-09-13T12:55:00.123456789-05:30
  iso8601_or_none: 2024-09-13T12:55:00.123456789-05:30
  lenient: 2024-09-13 UTC+05:45
  lenient_option: 2024-09-13 UTC+05:45
  lenient_or_none: 2024-09-13 UTC+05:45
  uuid: 12345678-9012-3456-7890-123456789e12
  uuid_option: 12345678-9012-3456-7890-123456789e12
  uuid_or_none: 12345678-9012-3456-7890-123456789e12
- rfc2822: Tue, 29 Feb 2000 01:02:03 -0500
  rfc2822_option: Tue, 29 Feb 2000 01:02:03 -0500
  rfc2822_or_none: Tue, 29 Feb 2000 01:02:03 -0500
  rfc3339: 1969-12-31T23:59:59.000001-00:30
  rfc3339_option: 1969-12-31T23:59:59.000001-00:30
  rfc3339_or_none: 1969-12-31T23:59:59.000001-00:30
  http_date: Fri, 13 Sep 2024 12:55:00 GMT
  http_date_option: Fri, 13 Sep 2024 12:55:00 GMT
  http_date_or_none: Fri, 13 Sep 2024 12:55:00 GMT
  cookie_date: Mon, 01 Jan 1601 00:00:00 GMT
  cookie_date_option: Mon, 01 Jan 1601 00:00:00 GMT
  cookie_date_or_none: Mon, 01 Jan 1601 00:00:00 GMT
  iso8601: 2016-12-31T23:59:60+00:00
  iso8601_option: 2016-12-31T23:59:60+00:00
  iso8601_or_none: 2016-12-31T23:59:60+00:00
  lenient: 1883-01-01 UTC-04:56:02
  lenient_option: 1883-01-01 UTC-04:56:02
  lenient_or_none: 1883-01-01 UTC-04:56:02
  uuid: 67e55044-10b1-426f-9247-bb680e5fe0c8
  uuid_option: 67e55044-10b1-426f-9247-bb680e5fe0c8
  uuid_or_none: 67e55044-10b1-426f-9247-bb680e5fe0c8
- rfc2822: Fri, 13 Sep 2024 12:55:00 -0030
  rfc2822_option: null
  rfc2822_or_none: null
  rfc3339: 2024-09-13T12:55:00Z
  rfc3339_option: null
  rfc3339_or_none: null
  http_date: Fri, 31 Dec 9999 23:59:59 GMT
  http_date_option: null
  http_date_or_none: null
  cookie_date: Fri, 31 Dec 9999 23:59:59 GMT
  cookie_date_option: null
  cookie_date_or_none: null
  iso8601: 9999-12-31T23:59:60.500
  iso8601_option: null
  iso8601_or_none: null
  lenient: 0001-02-03
  lenient_option: null
  lenient_or_none: null
  uuid: 00000000-0000-0000-0000-000000000000
  uuid_option: null
  uuid_or_none: null
- rfc2822: Mon, 01 Jan 1900 00:00:00 +2359
  rfc2822_option: Mon, 01 Jan 1900 00:00:00 +2359
  rfc2822_or_none: Mon, 01 Jan 1900 00:00:00 +2359
  rfc3339: 0000-01-01T00:00:00+23:59
  rfc3339_option: 0000-01-01T00:00:00+23:59
  rfc3339_or_none: 0000-01-01T00:00:00+23:59
  http_date: Sat, 31 Dec 2016 23:59:60 GMT
  http_date_option: Sat, 31 Dec 2016 23:59:60 GMT
  http_date_or_none: Sat, 31 Dec 2016 23:59:60 GMT
  cookie_date: Fri, 13 Sep 2024 12:55:00 GMT
  cookie_date_option: Fri, 13 Sep 2024 12:55:00 GMT
  cookie_date_or_none: Fri, 13 Sep 2024 12:55:00 GMT
  iso8601: 0001-02-03T00:00:00+00:00
  iso8601_option: 0001-02-03T00:00:00+00:00
  iso8601_or_none: 0001-02-03T00:00:00+00:00
  lenient: 2024-09-13T09:00:00-17:00
  lenient_option: 2024-09-13T09:00:00-17:00
  lenient_or_none: 2024-09-13T09:00:00-17:00
  uuid: ffffffff-ffff-ffff-ffff-ffffffffffff
  uuid_option: ffffffff-ffff-ffff-ffff-ffffffffffff
  uuid_or_none: ffffffff-ffff-ffff-ffff-ffffffffffff
- rfc2822: Sat, 31 Dec 2016 23:59:60 +0000
  rfc2822_option: Sat, 31 Dec 2016 23:59:60 +0000
  rfc2822_or_none: Sat, 31 Dec 2016 23:59:60 +0000
  rfc3339: 9999-12-31T23:59:59.999999999-23:59
  rfc3339_option: 9999-12-31T23:59:59.999999999-23:59
  rfc3339_or_none: 9999-12-31T23:59:59.999999999-23:59
  http_date: Mon, 01 Jan 0001 00:00:00 GMT
  http_date_option: Mon, 01 Jan 0001 00:00:00 GMT
  http_date_or_none: Mon, 01 Jan 0001 00:00:00 GMT
  cookie_date: Mon, 01 Jan 1601 00:00:00 GMT
  cookie_date_option: Mon, 01 Jan 1601 00:00:00 GMT
  cookie_date_or_none: Mon, 01 Jan 1601 00:00:00 GMT
  iso8601: 2024-09-13
  iso8601_option: 2024-09-13
  iso8601_or_none: 2024-09-13
  lenient: 2016-12-31T23:59:60.250
  lenient_option: 2016-12-31T23:59:60.250
  lenient_or_none: 2016-12-31T23:59:60.250
  uuid: 12345678-9012-3456-7890-123456789e12
  uuid_option: 12345678-9012-3456-7890-123456789e12
  uuid_or_none: 12345678-9012-3456-7890-123456789e12
- rfc2822: Fri, 31 Dec 9999 23:59:59 -2359
  rfc2822_option: Fri, 31 Dec 9999 23:59:59 -2359
  rfc2822_or_none: Fri, 31 Dec 9999 23:59:59 -2359
  rfc3339: 2017-01-01T08:59:60.500+09:00
  rfc3339_option: 2017-01-01T08:59:60.500+09:00
  rfc3339_or_none: 2017-01-01T08:59:60.500+09:00
  http_date: Fri, 13 Sep 2024 12:55:00 GMT
  http_date_option: Fri, 13 Sep 2024 12:55:00 GMT
  http_date_or_none: Fri, 13 Sep 2024 12:55:00 GMT
  cookie_date: Fri, 31 Dec 9999 23:59:59 GMT
  cookie_date_option: Fri, 31 Dec 9999 23:59:59 GMT
  cookie_date_or_none: Fri, 31 Dec 9999 23:59:59 GMT
  iso8601: 0000-01-01
  iso8601_option: 0000-01-01
  iso8601_or_none: 0000-01-01
  lenient: 2024-09-13T00:00:00.000000001+23:59
  lenient_option: 2024-09-13T00:00:00.000000001+23:59
  lenient_or_none: 2024-09-13T00:00:00.000000001+23:59
  uuid: 67e55044-10b1-426f-9247-bb680e5fe0c8
  uuid_option: 67e55044-10b1-426f-9247-bb680e5fe0c8
  uuid_or_none: 67e55044-10b1-426f-9247-bb680e5fe0c8
- rfc2822: Tue, 29 Feb 2000 01:02:03 -0500
  rfc2822_option: null
  rfc2822_or_none: null
  rfc3339: 1969-12-31T23:59:59.000001-00:30
  rfc3339_option: null
  rfc3339_or_none: null
  http_date: Fri, 31 Dec 9999 23:59:59 GMT
  http_date_option: null
  http_date_or_none: null
  cookie_date: Fri, 13 Sep 2024 12:55:00 GMT
  cookie_date_option: null
  cookie_date_or_none: null
  iso8601: 2024-09-13T12:55:00
  iso8601_option: null
  iso8601_or_none: null
  lenient: 0012-11-10 UTC-23:59
  lenient_option: null
  lenient_or_none: null
  uuid: 00000000-0000-0000-0000-000000000000
  uuid_option: null
  uuid_or_none: null
- rfc2822: Fri, 13 Sep 2024 12:55:00 -0030
  rfc2822_option: Fri, 13 Sep 2024 12:55:00 -0030
  rfc2822_or_none: Fri, 13 Sep 2024 12:55:00 -0030
  rfc3339: 2024-09-13T12:55:00Z
  rfc3339_option: 2024-09-13T12:55:00Z
  rfc3339_or_none: 2024-09-13T12:55:00Z
  http_date: Sat, 31 Dec 2016 23:59:60 GMT
  http_date_option: Sat, 31 Dec 2016 23:59:60 GMT
  http_date_or_none: Sat, 31 Dec 2016 23:59:60 GMT
  cookie_date: Mon, 01 Jan 1601 00:00:00 GMT
  cookie_date_option: Mon, 01 Jan 1601 00:00:00 GMT
  cookie_date_or_none: Mon, 01 Jan 1601 00:00:00 GMT
  iso8601: 2024-09-13T12:55:00.123456789-05:30
  iso8601_option: 2024-09-13T12:55:00.123456789-05:30
  iso8601_or_none: 2024-09-13T12:55:00.123456789-05:30
  lenient: 9999-12-31T23:59:59+00:00
  lenient_option: 9999-12-31T23:59:59+00:00
  lenient_or_none: 9999-12-31T23:59:59+00:00
  uuid: ffffffff-ffff-ffff-ffff-ffffffffffff
  uuid_option: ffffffff-ffff-ffff-ffff-ffffffffffff
  uuid_or_none: ffffffff-ffff-ffff-ffff-ffffffffffff
- rfc2822: Mon, 01 Jan 1900 00:00:00 +2359
  rfc2822_option: Mon, 01 Jan 1900 00:00:00 +2359
  rfc2822_or_none: Mon, 01 Jan 1900 00:00:00 +2359
  rfc3339: 0000-01-01T00:00:00+23:59
  rfc3339_option: 0000-01-01T00:00:00+23:59
  rfc3339_or_none: 0000-01-01T00:00:00+23:59
  http_date: Mon, 01 Jan 0001 00:00:00 GMT
  http_date_option: Mon, 01 Jan 0001 00:00:00 GMT
  http_date_or_none: Mon, 01 Jan 0001 00:00:00 GMT
  cookie_date: Fri, 31 Dec 9999 23:59:59 GMT
  cookie_date_option: Fri, 31 Dec 9999 23:59:59 GMT
  cookie_date_or_none: Fri, 31 Dec 9999 23:59:59 GMT
  iso8601: 2016-12-31T23:59:60+00:00
  iso8601_option: 2016-12-31T23:59:60+00:00
  iso8601_or_none: 2016-12-31T23:59:60+00:00
  lenient: 2024-01-02T15:04:00
  lenient_option: 2024-01-02T15:04:00
  lenient_or_none: 2024-01-02T15:04:00
  uuid: 12345678-9012-3456-7890-123456789e12
  uuid_option: 12345678-9012-3456-7890-123456789e12
  uuid_or_none: 12345678-9012-3456-7890-123456789e12
