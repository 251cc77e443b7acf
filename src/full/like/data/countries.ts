/**
 * A line for each country: its code and the locales that mean it without naming it; its own name;
 * the layout of an address; its time zone, and the middle and radius in degrees of the area that
 * its places lie in, unless it has real places; masks for phone numbers, where the country keeps
 * some for fiction or faker has none; and cities, where faker has none.
 */
export const COUNTRIES = `
US en eo;United States;S, C, R P
CA;Canada;S, C, R P;;+1 [204 236 250 289 306 403 416 418 438 506 514 519 587 604 613 647 705 709 778 780 819 902 905]-555-01##
GB cy;United Kingdom;S, C P;;+44 7700 900###|+44 20 7946 0###|+44 [113 114 115 116 117 118 121 131 141 151 161] 496 0###
AU;Australia;S, C R P;;+61 [2 3 7 8] [5550 7010] ####
IE;Ireland;S, C, P;;+353 20 91# ####
IN;India;S, C P;;+91 [7 8 9]#### #####
ZA;South Africa;S, C, P
NG;Nigeria;S, C P;;+234 80# ### ####
GH;Ghana;S, C, P
HK;Hong Kong;S, C, N
NP;Nepal;S, C P
NP ne;नेपाल;S, C P;Asia/Kathmandu 27.8 84.8 0.4
AM hy;Հայաստան;S, P C;Asia/Yerevan 40.4 44.6 0.4
AT;Österreich;S, P C;Europe/Vienna 47.5 14.8 0.7
AZ az;Azərbaycan;S, C, P;Asia/Baku 40.4 47.9 0.6
BD;বাংলাদেশ;S, C P;Asia/Dhaka 23.8 90 0.8;+880 1[3 5 7 8 9]## ######
BE;België;S, P C;Europe/Brussels 50.8 4.5 0.4
BE fr_BE;Belgique;S, P C;Europe/Brussels 50.5 4.7 0.3;;Bruxelles|Liège|Charleroi|Namur|Mons|Tournai|Arlon|Wavre|Verviers|Dinant
BR;Brasil;S, C - R, P;America/Sao_Paulo -20 -46 3
CH;Schweiz;S, P C;Europe/Zurich 46.9 8.1 0.5
CH fr_CH;Suisse;S, P C;Europe/Zurich 46.7 7.1 0.3
CN;中国;NCS;Asia/Shanghai 31 112 5
CZ;Česko;S, P C;Europe/Prague 49.7 15.2 0.6
DE de;Deutschland;S, P C;Europe/Berlin 51 10 2;+49 [30 23125,69 90009,40 66969,221 4710,89 99998]###
DK da;Danmark;S, P C;Europe/Copenhagen 56 9.1 0.6
ES es;España;S, P C;Europe/Madrid 40.2 -3.5 2.4
FI fi;Suomi;S, P C;Europe/Helsinki 62.3 25.5 1.7
FR fr;France;S, P C;Europe/Paris 46.8 2.5 2.4;+33 [1 99 00,2 61 91,3 53 01,4 65 71,5 36 49,6 39 98] ## ##
GE;საქართველო;S, P C;Asia/Tbilisi 42 43.6 0.5
GR el;Ελλάδα;S, P C;Europe/Athens 39.5 21.8 0.7
HR hr;Hrvatska;S, P C;Europe/Zagreb 45.7 16.4 0.4
HU hu;Magyarország;P C, S;Europe/Budapest 47 19.3 0.7
ID;Indonesia;S, C P;Asia/Jakarta -7.3 110.3 0.35
IL he;ישראל;S, C P;Asia/Jerusalem 31.4 34.75 0.13
IQ ku_ckb;عێراق;S, C P;Asia/Baghdad 36 44.2 0.6;+964 750 ### ####;هەولێر|سلێمانی|دهۆک|هەڵەبجە|زاخۆ
IR fa;ایران;C, S, P;Asia/Tehran 33 53.5 3
IT it;Italia;S, P C;Europe/Rome 43.2 11.9 0.8;+39 3## ### ####
JP ja;日本;〒P NCS;Asia/Tokyo 36 138.5 0.8
KR ko;대한민국;N C S;Asia/Seoul 36.3 127.9 0.9
LU;Luxembourg;S, P C;Europe/Luxembourg 49.7 6.1 0.15
LV lv;Latvija;S, C, P;Europe/Riga 56.9 25.5 0.5
MD;Moldova;S, P C;Europe/Chisinau 47.2 28.6 0.35
MK mk;Северна Македонија;S, P C;Europe/Skopje 41.6 21.7 0.4
MN;Монгол;S, C P;Asia/Ulaanbaatar 47.5 105 2;+976 [8 9]### ####;Улаанбаатар|Эрдэнэт|Дархан|Чойбалсан|Мөрөн
MV dv;ދިވެހިރާއްޖެ;S, C P;Indian/Maldives 4.18 73.51 0.02
MX;México;S, P C;America/Mexico_City 20.8 -101 1.8
NL nl;Nederland;S, P C;Europe/Amsterdam 52 5.4 0.4
NO;Norge;S, P C;Europe/Oslo 60.6 9.3 1.4;+47 68 05 ## ##
PK ur;پاکستان;S, C P;Asia/Karachi 30.8 71.5 1.3;+92 3## #######
PL pl;Polska;S, P C;Europe/Warsaw 52 19.3 1.8
PT;Portugal;S, P C;Europe/Lisbon 39.9 -8.1 0.55
RO ro;România;S, P C;Europe/Bucharest 45.8 24.8 1.5
RS;Srbija;S, P C;Europe/Belgrade 44.2 20.7 0.7
RU ru;Россия;S, C, P;Europe/Moscow 56 39 3
SA ar;السعودية;S, C P;Asia/Riyadh 24 44.5 3;+966 5# ### ####
SE sv;Sverige;S, P C;Europe/Stockholm 58.7 14.8 1.5;+46 [8 465 004,31 390 06,40 628 04] ##
SI;Slovenija;S, P C;Europe/Ljubljana 46.1 14.7 0.3;+386 [31 40 41 51] ### ###
SK sk;Slovensko;S, P C;Europe/Bratislava 48.75 19.3 0.4
SN;Sénégal;S, P C;Africa/Dakar 14.9 -15 1;+221 7[0 6 7 8] ### ## ##
TH th;ไทย;S C N P;Asia/Bangkok 15.6 101 1.5
TR tr;Türkiye;S, P C;Europe/Istanbul 39 34.5 2
TR ku_kmr_latin;Tirkiye;S, P C;Europe/Istanbul 38 41 0.7;+90 5## ### ## ##;Amed|Wan|Mêrdîn|Êlih|Riha
TW;臺灣;PNCS;Asia/Taipei 23.8 120.9 0.5
UA uk;Україна;S, C, P;Europe/Kyiv 49.3 31.5 1.5
UZ;O'zbekiston;S, C P;Asia/Samarkand 40.3 65.5 1;+998 9# ### ## ##
VN vi;Việt Nam;S, C P;Asia/Ho_Chi_Minh 11.4 107.3 0.6
`

/** Numbers from 555-0100 to 555-0199 are kept for fiction in every area. */
export const US_PHONES =
  '+1 [201 202 203 205 206 207 208 209 210 212 213 214 215 216 217 218 219 224 225 228 229 231 234 239 240 248 251 252 253 254 256 260 262 267 269 270 276 281 301 302 303 304 305 307 308 309 310 312 313 314 315 316 317 318 319 320 321 323 325 330 334 336 337 347 352 360 361 385 386 401 402 404 405 406 407 408 409 410 412 413 414 415 417 419 423 425 432 434 435 440 443 469 478 479 480 484 501 502 503 504 505 507 508 509 510 512 513 515 516 517 518 520 530 540 541 551 559 561 562 563 567 570 571 573 574 580 585 586 601 602 603 605 606 607 608 609 610 612 614 615 616 617 618 619 620 623 626 630 631 636 641 646 650 651 660 661 662 678 701 702 703 704 706 707 708 712 713 714 715 716 717 718 719 720 724 727 731 732 734 740 757 760 763 765 770 772 773 774 775 781 785 786 801 802 803 804 805 806 808 810 812 813 814 815 816 817 818 828 830 831 832 843 845 847 850 856 858 859 860 863 864 865 870 901 903 904 906 907 908 909 910 912 913 914 915 916 917 918 919 920 925 928 931 936 937 940 941 949 951 952 954 956 970 971 972 973 978 979 985 989]-555-01##'
