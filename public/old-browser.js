// Tells a browser that is too old, before anyone has written a seed down. It is in the language of 2009,
// since such a browser may not even read the app's own scripts.
(function () {
  var WORDS = {
    en: [
      'This browser is too old for Tender',
      'Tender needs iOS or Safari 16.4, Chrome 111 or Firefox 121, or anything newer. Update this device or its browser, then open Tender again. Nothing that is stored here has been changed.',
    ],
    es: [
      'Este navegador es demasiado antiguo para Tender',
      'Tender necesita iOS o Safari 16.4, Chrome 111 o Firefox 121, o algo más reciente. Actualiza este dispositivo o su navegador y vuelve a abrir Tender. No se ha cambiado nada de lo guardado aquí.',
    ],
  };

  // Each came with the oldest Safari, Chrome and Firefox that Tender supports, in that order.
  if (
    'adoptedStyleSheets' in document &&
    CSS.supports('color', 'color-mix(in srgb, red, blue)') &&
    CSS.supports('selector(:has(a))')
  )
    return;

  var language = /^es/.test(navigator.language) ? 'es' : 'en';
  var notice = document.createElement('main');
  notice.lang = language;
  notice.style.padding = '24px';
  notice.appendChild(document.createElement('h1')).textContent = WORDS[language][0];
  notice.appendChild(document.createElement('p')).textContent = WORDS[language][1];
  document.body.replaceChild(notice, document.getElementById('root'));
})();
